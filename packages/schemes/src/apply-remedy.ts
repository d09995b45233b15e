import type { Remedy } from "@w/core";
import { type Definition, type Merge, withoutTargets } from "./definition.js";
import { keyFinder } from "./key-finder.js";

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
      layout: withoutTargets(definition.layout, (variable) => variable === drop),
      means: new Map([...definition.means].filter(([variable]) => variable !== drop)),
    };
  if (!merge) return definition;
  const key = keyFinder(definition.merge)(merge.variable) ?? merge.variable;
  const pools = withPool(definition.merge.get(key) ?? new Map(), merge.levels);
  return { ...definition, merge: new Map(definition.merge).set(key, pools) };
}
