import { option, printable, tabulate } from "@w/core/internal";
import type { NamedTargets } from "../definition.js";
import { IssueList } from "../issue-list.js";
import { choiceTargeter, choiceVariable } from "../multi/choice-targets.js";
import { type Assignment, type GroupMatch, STRAY, assignLevels } from "./assign-levels.js";
import type { BindContext } from "./context.js";
import type { Strata } from "./find-strata.js";
import { mergeAdjustments } from "./level-adjustments.js";
import { matchLevels } from "./match-levels.js";
import { mergedTargets } from "./merge-levels.js";
import { type PairedFactors, pairFactors } from "./pair-factors.js";
import { EXCLUDED, UNWEIGHTED } from "./cell-selection.js";
import type { MultiAnswers, Variable } from "./variable.js";

/** One group's targets for a variable, merged and matched. */
export interface GroupTargets extends GroupMatch {
  readonly amounts: readonly number[];
}

/** A variable, with its targets by the index of each group. The last is for rows in no group. */
export interface TargetedVariable {
  readonly variable: Variable;
  readonly byGroup: readonly (GroupTargets | undefined)[];
  /** Whether it only tells the rows that have a value for a mean from those that do not. */
  readonly ofMean: boolean;
  /** For a question with several answers, which of each group's choices this is, from 0. */
  readonly choice?: { readonly index: number; readonly of: MultiAnswers };
}

/** A variable's answers, counted within each stratum. */
export interface CountedVariable extends TargetedVariable, Assignment {
  /** False where it is already an error that nobody answered, so that its empty levels need no mention. */
  readonly isAnswered: boolean;
  readonly slots: PairedFactors;
  readonly people: Float64Array;
}

/** A question with several answers as a two-level variable for each choice that has a target. */
function askChoices(
  { issues }: BindContext,
  { groups, inner, codes: stratumOf }: Strata,
  variable: Variable,
  multi: MultiAnswers,
): TargetedVariable[] {
  const targetsOf = choiceTargeter(variable, multi, issues);
  const byGroup = groups.map(({ name, share, targets }) => {
    const given = targets.get(variable.name);
    return given && share !== 0 ? targetsOf(given, name) : [];
  });
  const length = byGroup.reduce((most, choices) => Math.max(most, choices.length), 0);
  return Array.from({ length }, (_, index) => {
    const own = byGroup.map((choices) => choices.at(index));
    const marks = Array.from(inner, (group) => own.at(group)?.marks);
    const codes = new Uint8Array(stratumOf.length);
    for (let cell = 0; cell < codes.length; cell++)
      codes[cell] = marks[stratumOf[cell]]?.[variable.codes[cell]] ?? 0;
    return {
      variable: choiceVariable(variable.name, codes),
      byGroup: own,
      ofMean: false,
      choice: { index, of: multi },
    };
  });
}

/** Matches each group's targets to a variable. A group of size zero needs none, since its weights are all 0. */
export function askTargets(context: BindContext, strata: Strata, variable: Variable): TargetedVariable[] {
  if (variable.multi) return askChoices(context, strata, variable, variable.multi);
  const { issues } = context;
  const { groups } = strata;
  const matches = new Map<string, GroupMatch["match"]>();
  const byGroup = groups.map(({ name, share, targets }) => {
    const given: NamedTargets | undefined = targets.get(variable.name);
    if (!given || share === 0) return undefined;
    const pooled = mergedTargets(variable, given);
    const names = [...pooled.keys()];
    if (pooled !== given)
      issues.adjust(mergeAdjustments(variable, [...given.keys()]), { variable: variable.name, group: name });
    const key = groups.length > 1 ? JSON.stringify(names) : "";
    const match = matches.get(key) ?? matchLevels(variable, names, issues);
    matches.set(key, match);
    return { group: name, match, amounts: [...pooled.values()] };
  });
  return [{ variable, byGroup, ofMean: false }];
}

/** Asks of every row whether it has a value for a mean. `variable` has the level "answered". */
export function askAnswered({ groups }: Strata, variable: Variable): TargetedVariable {
  const targets = { group: null, match: matchLevels(variable, ["answered"]), amounts: [1] };
  return { variable, byGroup: new Array<GroupTargets>(groups.length + 1).fill(targets), ofMean: true };
}

/** Names a variable whose every answer is missing, where that leaves nothing to weight, and then returns false. */
function checkAnswered(
  { issues, options }: BindContext,
  asked: TargetedVariable,
  slots: PairedFactors,
  people: Float64Array,
): boolean {
  const { variable, ofMean, byGroup } = asked;
  const { missing = "error", emptyLevels } = options;
  // Kept answers need no targets, and imputation names such a variable itself.
  if (missing === "impute" || (missing === "keep" && (ofMean || emptyLevels === "drop"))) return true;
  const isAnswer = (code: number): boolean =>
    variable.names[code] !== undefined &&
    (variable.aside.get(code) !== "missing" || byGroup.some((targets) => targets?.match.ofCode.has(code)));
  if (!byGroup.some(Boolean) || people.some((count, slot) => count > 0 && isAnswer(slots.inner[slot])))
    return true;
  reportUnanswered(variable, issues);
  return false;
}

function reportUnanswered(variable: Variable, issues: IssueList): void {
  const details = `Nobody answered this variable. Check the column and ${option("missingValues")}, or leave it out of the targets.`;
  const remedies = [{ label: `Leave ${printable(variable.name)} out of the targets`, drop: variable.name }];
  issues.error("unanswered-variable", { details, remedies }, { variable: variable.name });
}

/** Counts every variable's answers, and takes out the rows that `missing` says are not to be raked. */
export function countVariables(
  context: BindContext,
  strata: Strata,
  asked: readonly TargetedVariable[],
): CountedVariable[] {
  const { selection, options } = context;
  const slots = asked.map(({ variable }) => pairFactors(strata, variable));
  const people = tabulate(slots, selection.people);
  // A question's first choice reports its missing answers for all.
  const muted = { ...context, issues: new IssueList() };
  const isAnswered = asked.map((each, v) =>
    checkAnswered(each.choice?.index ? muted : context, each, slots[v], people[v]),
  );
  const countedVariables = asked.map(({ variable, byGroup, ofMean, choice }, v): CountedVariable => {
    const { levels, unmatched } = assignLevels(
      // Advice on missing answers cannot help where nobody answered.
      choice?.index || !isAnswered[v] ? muted : context,
      variable,
      slots[v],
      people[v],
      (stratum) => byGroup[strata.inner[stratum]],
    );
    return {
      variable,
      byGroup,
      ofMean,
      choice,
      levels,
      unmatched,
      slots: slots[v],
      people: people[v],
      isAnswered: isAnswered[v],
    };
  });
  const setsAside = options.missing === "exclude" || options.missing === "unweighted";
  return setsAside ? withoutStrays(context, strata, countedVariables) : countedVariables;
}

/** Takes out the rows that are in no group or have an answer with no target, and counts the rest again. */
function withoutStrays(
  { selection, options }: BindContext,
  strata: Strata,
  countedVariables: CountedVariable[],
): CountedVariable[] {
  const removals = [
    { codes: strata.codes, flags: Uint8Array.from(strata.inner, (g) => Number(g === strata.groups.length)) },
    ...countedVariables.map(({ slots: { codes }, levels }) => ({
      codes,
      flags: Uint8Array.from(levels, (level) => Number(level === STRAY)),
    })),
  ].filter(({ flags }) => flags.includes(1));
  if (removals.length === 0) return countedVariables;
  for (const { codes, flags } of removals)
    selection.remove(codes, flags, options.missing === "exclude" ? EXCLUDED : UNWEIGHTED);
  const slots = countedVariables.map((each) => each.slots);
  return tabulate(slots, selection.people).map((remaining, v) => ({
    ...countedVariables[v],
    people: remaining,
  }));
}
