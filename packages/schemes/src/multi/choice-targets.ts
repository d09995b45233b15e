import { figure, listOf, quote } from "@w/core/internal";
import { findNamedLevels, looseLevel } from "../bind/find-named-levels.js";
import { type LevelMatch, matchLevels } from "../bind/match-levels.js";
import { mergedNames } from "../bind/merge-levels.js";
import { type MultiAnswers, type Variable, plainVariable, shownNames } from "../bind/variable.js";
import type { NamedTargets } from "../definition.js";
import type { IssueList, Place } from "../issue-list.js";
import { mapValues } from "../map-values.js";

/** What the level of those who did not tick a choice is called. */
function notTicked(choice: string): string {
  return `not ${choice}`;
}

/** The targets for a question's choices as shares. They are that already if none is above 1, and otherwise percentages. */
export function choiceShares(targets: NamedTargets): NamedTargets {
  const whole = [...targets.values()].some((amount) => amount > 1) ? 100 : 1;
  return mapValues(targets, (amount) => amount / whole);
}

/** The targets under the choices' merged names. Those of merged choices cannot be added, as one person may tick both. */
function renamed(choices: Variable, given: NamedTargets, issues: IssueList, place: Place): NamedTargets {
  const old = [...given.keys()];
  const names = mergedNames(choices, old);
  const pooled = old.filter(
    (name, i) => name !== names[i] && choices.merged?.merge.get(names[i])?.length !== 1,
  );
  if (pooled.length > 0) {
    const pools = new Set(pooled.map((name) => quote(names[old.indexOf(name)])));
    const details = `Merged choices cannot keep their own targets, as one person may tick several. In place of ${listOf(pooled.map(quote))}, give ${listOf([...pools])} the percentage who tick any of its choices.`;
    issues.error("invalid-target", details, place);
  }
  return new Map([...given.values()].map((amount, i) => [names[i], amount]));
}

function checkTargets(targets: NamedTargets, issues: IssueList, place: Place): void {
  const first = new Map<string, string>();
  for (const [choice, amount] of targets) {
    if (amount > 100) {
      const details = `The target for ${quote(choice)} is ${figure(amount)}. Give the percentage who tick each choice, from 0 to 100, and not their number.`;
      issues.error("invalid-target", details, place);
    }
    const twin = first.get(looseLevel(choice));
    if (twin !== undefined)
      issues.error(
        "ambiguous-level",
        `${quote(twin)} and ${quote(choice)} are one choice. Keep one of them.`,
        place,
      );
    first.set(looseLevel(choice), choice);
  }
}

/** The codes of a choice as a variable of its own. */
const [TICKED, UNTICKED, UNANSWERED] = [0, 1, 2];
const LEVEL_OF_CODE: LevelMatch["ofCode"] = new Map([TICKED, UNTICKED].map((code) => [code, [code]]));

/** One choice as a variable of two levels, with its targets. */
export interface ChoiceTargets {
  readonly group: string | null;
  readonly match: LevelMatch;
  /** The shares who tick it and who do not. */
  readonly amounts: readonly number[];
  /** For each code of the question, the choice's code in `choiceVariable`, which is also the index of its level. */
  readonly marks: Uint8Array;
}

/** A choice of a question, with codes from its `marks`. */
export function choiceVariable(question: string, codes: Variable["codes"]): Variable {
  return plainVariable(question, codes, ["ticked", "not ticked", undefined]);
}

function marksOf(variable: Variable, choice: string): Uint8Array {
  const marks = new Uint8Array(variable.size).fill(UNTICKED);
  variable.names.forEach((name, code) => name === undefined && (marks[code] = UNANSWERED));
  for (const code of findNamedLevels(variable, [choice])[0].codes) marks[code] = TICKED;
  return marks;
}

/** Gives notice of the choices that have no target, so that a misspelt one can be seen. */
function noticeFree(choices: Variable, { ofCode }: LevelMatch, issues: IssueList, place: Place): void {
  const free = new Set(shownNames(choices).filter((_, code) => !ofCode.has(code)));
  if (free.size === 0) return;
  const details = `${listOf([...free].map(quote))} ${free.size === 1 ? "has no target, and is" : "have no targets, and are"} left free.`;
  issues.add("notice", "free-choice", details, place);
}

/** Gives a function that turns one group's targets for a question into two-level targets, one for each choice. */
export function choiceTargeter(
  variable: Variable,
  multi: MultiAnswers,
  issues: IssueList,
): (given: NamedTargets, group: string | null) => ChoiceTargets[] {
  const known = new Map<string, Uint8Array>();
  return (given, group) => {
    const place = { variable: variable.name, group };
    checkTargets(given, issues, place);
    const shares = choiceShares(renamed(multi.choices, given, issues, place));
    const targeted = matchLevels(multi.choices, [...shares.keys()]);
    noticeFree(multi.choices, targeted, issues, place);
    const { shown } = targeted;
    return [...shares].flatMap(([name, share], k) => {
      // It has been refused, and would only draw warnings about those who did not tick it.
      if (share > 1) return [];
      const marks = known.get(name) ?? marksOf(variable, name);
      known.set(name, marks);
      const levels = { names: [name, notTicked(name)], shown: [shown[k], notTicked(shown[k])] };
      const match = { ...levels, ofCode: LEVEL_OF_CODE, loose: new Map<number, string>() };
      return { group, match, marks, amounts: [share, 1 - share] };
    });
  };
}
