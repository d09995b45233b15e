import { type Factor, listOf, quote, recode, sum } from "@w/core/internal";
import { append } from "../append.js";
import type { TargetLayout, NamedTargets, Segments, TargetsByVariable } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { mapValues } from "../map-values.js";
import { choiceShares } from "../multi/choice-targets.js";
import { assignLevels } from "./assign-levels.js";
import type { BindContext } from "./context.js";
import { mergeAdjustments } from "./level-adjustments.js";
import { matchLevels } from "./match-levels.js";
import { mergedNames } from "./merge-levels.js";
import { pairFactors } from "./pair-factors.js";
import { groupOfCells } from "./pick-cells.js";
import type { Variable } from "./variable.js";

/** A segment, a group, or the whole of a flat scheme. */
export interface TargetGroup {
  readonly name: string | null;
  readonly share: number | undefined;
  readonly targets: TargetsByVariable<NamedTargets>;
}

export interface Grouping {
  /** The segment column, or "group". */
  readonly variable: string;
  readonly groups: readonly TargetGroup[];
  /** Each cell's group, or `groups.length` for none. */
  readonly ofCell: Factor;
  /** Answers in the segment column that are no segment's name. */
  readonly unmatched: readonly string[];
}

/** The share who tick each choice in several segments together. Each needs targets for the same choices. */
function pooledChoices(members: readonly TargetGroup[], variable: string, issues: IssueList): NamedTargets {
  const whole = sum(members.map(({ share = 0 }) => share));
  const parts = new Map<string, number[]>();
  for (const { share = 0, targets } of members)
    for (const [choice, ticked] of choiceShares(targets.get(variable) ?? new Map()))
      append(parts, choice, ticked * share);
  if ([...parts.values()].some(({ length }) => length < members.length)) {
    const details = `To merge the segments ${listOf(members.map(({ name }) => quote(name)))}, give them targets for the same choices.`;
    issues.error("invalid-scheme", details, { variable });
  }
  return mapValues(parts, (each) => Math.min(1, sum(each) / whole));
}

/** Merged segments as one, whose targets are theirs averaged by size. */
function pooledSegment(
  name: string,
  members: readonly TargetGroup[],
  variable: string,
  { issues, variables }: BindContext,
): TargetGroup {
  const sized = members.filter(({ share }) => share !== 0);
  const [first = members[0]] = sized;
  if (sized.length < 2) return { ...first, name };
  const alike = sized.every(
    ({ targets }) =>
      targets.size === first.targets.size && [...targets.keys()].every((key) => first.targets.has(key)),
  );
  if (!alike || first.share === undefined) {
    const details = `To merge the segments ${listOf(sized.map((each) => quote(each.name)))}, give them sizes and targets for the same variables, or give ${quote(name)} targets of its own.`;
    issues.error("invalid-scheme", details, { variable });
    return { ...first, name, targets: new Map() };
  }
  const targets = mapValues(first.targets, (_, key) => {
    if (variables.get(key)?.multi) return pooledChoices(sized, key, issues);
    const pooled = new Map<string, number>();
    for (const { share = 0, targets: own } of sized) {
      const levels = own.get(key) ?? pooled;
      const total = sum(levels.values());
      for (const [level, amount] of levels)
        pooled.set(level, (pooled.get(level) ?? 0) + share * (amount / total));
    }
    return pooled;
  });
  return { name, share: sum(sized.map(({ share = 0 }) => share)), targets };
}

function findSegments(
  context: BindContext,
  { shares, segments }: Segments<NamedTargets>,
  variable: Variable,
): Grouping {
  const given = [...(shares ?? segments).keys()];
  const pools = new Map<string, TargetGroup[]>();
  mergedNames(variable, given).forEach((pool, i) => {
    const name = given[i];
    append(pools, pool, { name, share: shares?.get(name), targets: segments.get(name) ?? new Map() });
  });
  context.issues.adjust(mergeAdjustments(variable, given), { variable: variable.name });
  const match = matchLevels(variable, [...pools.keys()], context.issues);
  const groups = [...pools.values()].map((members, g) =>
    pooledSegment(match.shown[g], members, variable.name, context),
  );
  const groupMatch = { group: null, match };
  const { levels, unmatched } = assignLevels(
    context,
    variable,
    pairFactors(undefined, variable),
    context.selection.count(variable),
    () => groupMatch,
  );
  const size = groups.length + 1;
  const codes = recode(
    variable.codes,
    levels.map((g) => (g < 0 ? groups.length : g)),
    size,
  );
  return { variable: variable.name, groups, ofCell: { codes, size }, unmatched };
}

/** Sorts the cells into segments or groups. Returns `undefined` if a column that decides it is not to be had. */
export function findGroups(context: BindContext, layout: TargetLayout<NamedTargets>): Grouping | undefined {
  if (layout.kind === "segments") {
    const variable = context.variables.get(layout.by);
    return variable && findSegments(context, layout, variable);
  }
  const common = { variable: "group", unmatched: [] };
  if (layout.kind === "groups")
    return { ...common, groups: layout.groups, ofCell: groupOfCells(context, layout.groups) };
  const groups = [{ name: null, share: undefined, targets: layout.targets }];
  return { groups, ofCell: { codes: new Uint8Array(context.selection.size), size: 1 }, ...common };
}
