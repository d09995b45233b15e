import { figure, listOf, quote } from "@w/core/internal";
import type { GroupTargets } from "../bind/count-variables.js";
import { fitNames, looseLevel } from "../bind/fit-names.js";
import { type LevelMatch, matchLevels } from "../bind/match-levels.js";
import { mergedNames } from "../bind/merge-levels.js";
import type { MultiAnswers, Variable } from "../bind/variable.js";
import type { NamedTargets } from "../definition.js";
import type { IssueList, Place } from "../issue-list.js";
import { mapValues } from "../map-values.js";

const [TICKED, UNTICKED] = [[0], [1]];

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

/** Sorts a question's answers into those that tick a choice and those that do not. */
function matchChoice(variable: Variable, { ticks }: MultiAnswers, name: string, shown: string): LevelMatch {
  const ofCode = new Map<number, readonly number[]>();
  ticks.forEach((each, code) => each && ofCode.set(code, UNTICKED));
  for (const code of fitNames(variable, [name])[0].codes) ofCode.set(code, TICKED);
  return { names: [name, notTicked(name)], shown: [shown, notTicked(shown)], ofCode, loose: new Map() };
}

/** Gives a function that turns one group's targets for a question into two-level targets, one for each choice. */
export function choiceTargeter(
  variable: Variable,
  multi: MultiAnswers,
  issues: IssueList,
): (given: NamedTargets, group: string | null) => GroupTargets[] {
  const matches = new Map<string, LevelMatch>();
  return (given, group) => {
    const place = { variable: variable.name, group };
    checkTargets(given, issues, place);
    const shares = choiceShares(renamed(multi.choices, given, issues, place));
    const { shown } = matchLevels(multi.choices, [...shares.keys()]);
    return Array.from(shares, ([name, share], k) => {
      const match = matches.get(name) ?? matchChoice(variable, multi, name, shown[k]);
      matches.set(name, match);
      return { group, match, amounts: [share, Math.max(0, 1 - share)] };
    });
  };
}
