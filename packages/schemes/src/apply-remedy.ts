import type { Remedy } from "@w/core";
import type { Definition, TargetLayout, Merge, TargetsByVariable } from "./definition.js";
import { mapValues } from "./map-values.js";
import { keyFinder } from "./recipes.js";

function without<Value>(map: ReadonlyMap<string, Value>, key: string): Map<string, Value> {
  return new Map([...map].filter(([each]) => each !== key));
}

function withoutTargets(layout: TargetLayout, variable: string): TargetLayout {
  const rest = (targets: TargetsByVariable): TargetsByVariable => without(targets, variable);
  if (layout.kind === "flat") return { ...layout, targets: rest(layout.targets) };
  if (layout.kind === "segments") return { ...layout, segments: mapValues(layout.segments, rest) };
  return { ...layout, groups: layout.groups.map((group) => ({ ...group, targets: rest(group.targets) })) };
}

/** A merge with one more pool, which swallows any earlier pools among its levels. */
function withPool(earlier: Merge, levels: readonly string[]): Merge {
  const members = new Set(levels.flatMap((level) => [level, ...(earlier.get(level) ?? [])]));
  const others = [...earlier].filter(([pool]) => !levels.includes(pool));
  return new Map(others).set(levels.join(" + "), [...members]);
}

/** A definition with a remedy's variable left out, or its levels merged. */
export function applyRemedy(
  definition: Definition,
  { drop, merge }: Pick<Remedy, "drop" | "merge">,
): Definition {
  if (drop !== undefined)
    return {
      ...definition,
      layout: withoutTargets(definition.layout, drop),
      means: without(definition.means, drop),
    };
  if (!merge) return definition;
  const key = keyFinder(definition.merge)(merge.variable) ?? merge.variable;
  const pools = withPool(definition.merge.get(key) ?? new Map(), merge.levels);
  return { ...definition, merge: new Map(definition.merge).set(key, pools) };
}
