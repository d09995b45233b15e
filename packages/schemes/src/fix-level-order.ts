import type { TableView } from "@w/core/internal";
import { nameListedTargets } from "./bind/name-listed-targets.js";
import { poolTable } from "./bind/pool-table.js";
import { type Definition, type TargetLayout, type LevelTargets, isNamed, targetSets } from "./definition.js";
import { checked } from "./issue-list.js";
import type { RakeOptions } from "./rake-options.js";
import { readOptions } from "./read/read-options.js";
import { type Rim, definitionOf, rimOf } from "./rim.js";

/** The variables whose targets are a list anywhere in a layout. */
function listedVariables(layout: TargetLayout): Map<string, LevelTargets> {
  const sizes: [string, LevelTargets][] =
    layout.kind === "segments" && layout.shares ? [[layout.by, layout.shares]] : [];
  const all = [...sizes, ...targetSets(layout).flatMap(([, targets]) => [...targets])];
  return new Map(all.filter(([, levels]) => !isNamed(levels)));
}

/**
 * A new `Rim` in which each list of targets names the levels that it has in this table, so that
 * rows added later cannot shift them. Of `options`, only `missingValues` bears on that.
 *
 * @throws WeightingError if a list's column is missing, or has too few levels.
 */
export function fixLevelOrder(view: TableView, rim: Rim, options: RakeOptions = {}): Rim {
  const definition = definitionOf(rim);
  const targets = listedVariables(definition.layout);
  if (targets.size === 0) return rimOf(definition);
  const listsOnly: Definition = { ...definition, layout: { kind: "flat", targets }, means: new Map() };
  return checked((issues) => {
    const { missingValues } = { ...definition.options, ...readOptions(options, issues) };
    const { variables } = poolTable(view, listsOnly, { missingValues }, issues);
    return rimOf({ ...definition, layout: nameListedTargets(definition.layout, variables, issues) });
  });
}
