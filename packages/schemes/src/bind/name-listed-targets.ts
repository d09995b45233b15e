import { countOf, listOf, quote } from "@w/core/internal";
import {
  type TargetLayout,
  type LevelTargets,
  type NamedTargets,
  type TargetsByVariable,
  isNamed,
} from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { sortLevels } from "../level-order.js";
import { MOST_LEVELS, refuse } from "../limits.js";
import { mapValues } from "../map-values.js";
import { checkSegmentSizes } from "../read/read-segments.js";
import { looseLevel } from "./find-named-levels.js";
import { matchLevels } from "./match-levels.js";
import { renameLevels } from "./merge-levels.js";
import { CROSS_SEPARATOR, type Variable, shownNames } from "./variable.js";

/** The levels that occur or are declared, leaving out the missing ones: in their own order, or else sorted. */
export function levelsInOrder(variable: Variable): string[] {
  const levels = new Set(
    shownNames(variable).flatMap((name, code) => (variable.aside.has(code) ? [] : (name ?? []))),
  );
  return variable.ordered ? [...levels] : sortLevels(levels);
}

/** The levels that a list follows. A cross has every combination, its last part changing fastest. */
function listedLevels(variable: Variable): readonly string[] {
  if (variable.merged) return [...new Set(renameLevels(variable, listedLevels(variable.merged.from)))];
  if (!variable.parts) return levelsInOrder(variable);
  return variable.parts.map(listedLevels).reduce((heads, tails) => {
    if (heads.length * tails.length > MOST_LEVELS)
      refuse("This cross has more than 100,000 levels to list.", { variable: variable.name });
    return heads.flatMap((head) => tails.map((tail) => `${head}${CROSS_SEPARATOR}${tail}`));
  });
}

/** Sorted levels with one spelling of each. Where two spellings sort apart, the level has no one place: those are the `clash`. */
function poolSpellings(levels: readonly string[]): { pooled: string[]; clash?: readonly string[] } {
  const first = new Map<string, string>();
  let previous: string | undefined;
  for (const level of levels) {
    const key = looseLevel(level);
    const earlier = first.get(key);
    if (earlier === undefined) first.set(key, level);
    else if (key !== previous) return { pooled: [], clash: [earlier, level] };
    previous = key;
  }
  return { pooled: [...first.values()] };
}

/** Segments' sizes under the names that the segments go by, which may be spelled otherwise than the levels. */
function sizesOfSegments(variable: Variable, sizes: NamedTargets, segments: readonly string[]): NamedTargets {
  const source =
    variable.merged && sizes.size > listedLevels(variable).length ? variable.merged.from : variable;
  const shown = shownNames(source);
  const segmentOf = new Map(
    Array.from(matchLevels(source, segments).ofCode, ([code, [i]]) => [shown[code], segments[i]]),
  );
  const named = new Map<string, number>();
  for (const [level, size] of sizes) {
    const segment = segmentOf.get(level) ?? level;
    named.set(segment, (named.get(segment) ?? 0) + size);
  }
  return named;
}

/** A layout with each list turned into named targets. Targets whose variable is not to be had are left out. */
export function nameListedTargets(
  layout: TargetLayout,
  variables: ReadonlyMap<string, Variable>,
  issues: IssueList,
): TargetLayout<NamedTargets> {
  return isFlatAndNamed(layout) ? layout : nameLists(layout, variables, issues);
}

function isFlatAndNamed(layout: TargetLayout): layout is TargetLayout<NamedTargets> {
  return layout.kind === "flat" && [...layout.targets.values()].every(isNamed);
}

function nameLists(
  layout: TargetLayout,
  variables: ReadonlyMap<string, Variable>,
  issues: IssueList,
): TargetLayout<NamedTargets> {
  const orders = new Map<Variable, readonly string[] | undefined>();
  function orderOf(variable: Variable): readonly string[] | undefined {
    if (!orders.has(variable))
      orders.set(
        variable,
        issues.attempt(() => listedLevels(variable)),
      );
    return orders.get(variable);
  }

  function named(list: LevelTargets, name: string, group: string | null): NamedTargets | undefined {
    if (isNamed(list)) return list;
    const variable = variables.get(name);
    if (variable?.multi) {
      const details = `This question takes several answers, so name the choice that each target is for, as in {"TV": 70, "Radio": 40}.`;
      issues.error("invalid-target", details, { variable: name, group });
      return undefined;
    }
    const needed = list.findLastIndex((amount) => amount !== 0) + 1;
    let levels = variable && orderOf(variable);
    if (levels && variable?.merged && needed > levels.length) levels = orderOf(variable.merged.from);
    if (!levels) return undefined;
    // A list too short for every spelling would otherwise give one level's target to the next.
    if (!variable?.ordered && list.length < levels.length) {
      const { pooled, clash } = poolSpellings(levels);
      if (clash) {
        const details = `${listOf(clash.map(quote))} look like one level but sort apart, so the list has no certain order. Name the levels.`;
        issues.error("ambiguous-level", details, { variable: name, group });
        return undefined;
      }
      if (needed <= pooled.length) levels = pooled;
    }
    if (needed <= levels.length) return new Map(levels.map((level, i) => [level, list[i] ?? 0]));
    const present = `${countOf(levels.length, "level")}${levels.length ? `: ${listOf(levels.map(quote))}` : ""}`;
    const details = `The list has ${countOf(needed, "target")}, but the data has ${present}. Name the levels to say which is meant.`;
    issues.error("surplus-target", details, { variable: name, group });
    return undefined;
  }

  function namedSet(targets: TargetsByVariable, group: string | null): TargetsByVariable<NamedTargets> {
    const entries = [...mapValues(targets, (list, name) => named(list, name, group))];
    return new Map(entries.flatMap(([name, levels]) => (levels ? [[name, levels]] : [])));
  }

  if (layout.kind === "flat") return { ...layout, targets: namedSet(layout.targets, null) };
  if (layout.kind === "groups") {
    return {
      ...layout,
      groups: layout.groups.map((group) => ({ ...group, targets: namedSet(group.targets, group.name) })),
    };
  }
  const variable = variables.get(layout.by);
  let shares = layout.shares && named(layout.shares, layout.by, null);
  if (variable && shares && shares !== layout.shares) {
    shares = sizesOfSegments(variable, shares, [...layout.segments.keys()]);
    checkSegmentSizes(shares, layout.segments, layout.by, issues);
  }
  return { ...layout, shares, segments: mapValues(layout.segments, namedSet) };
}
