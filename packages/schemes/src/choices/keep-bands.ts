import type { TableView } from "@w/core/internal";
import { nameOfSpan } from "../bind/bands-by-name.js";
import { readVariable } from "../bind/read-variable.js";
import type { Bins, Definition } from "../definition.js";
import { IssueList } from "../issue-list.js";
import { bandNameFinder } from "../named-bands.js";
import { filterNames, planVariables, weightedNames } from "../recipes.js";
import { stepVariables } from "../steps/step-definitions.js";

/** The bands that a scheme's targets give a column, if any. A bin runs up to the next, so each gap becomes a bin too. */
function binsOf(view: TableView, scheme: Definition, column: string): Bins | undefined {
  const source = { view, missingValues: scheme.options.missingValues, issues: new IssueList() };
  const variable = readVariable(source, scheme, column);
  const { bins, ends } = (variable?.merged?.from ?? variable)?.banded ?? {};
  if (!bins || !ends) return undefined;
  const starts = [...bins.values(), Infinity];
  const filled = [...bins].flatMap((band, k): [string, number][] =>
    ends[k] < starts[k + 1] ? [band, [nameOfSpan(ends[k], starts[k + 1]), ends[k]]] : [band],
  );
  return { kind: "bins", from: column, bins: new Map(filled) };
}

/**
 * A scheme that has lost some targets, with the bands that those named written into `derive` wherever it still
 * reads the column. Otherwise nonresponse classes of age would turn into single years once age is not raked on.
 */
export function keepingBands(view: TableView, whole: Definition, reduced: Definition): Definition {
  const { options } = reduced;
  const used = [
    ...weightedNames(reduced, options),
    ...filterNames(reduced, options),
    ...stepVariables(reduced),
  ];
  const derive = new Map(reduced.derive);
  for (const recipe of planVariables(reduced, used).recipes) {
    const { name } = recipe;
    const lostBands =
      recipe.kind === "column" && recipe.bandNames().length === 0 && bandNameFinder(whole)(name).length > 0;
    const bins = lostBands && !derive.has(name) && binsOf(view, whole, name);
    if (bins) derive.set(name, bins);
  }
  return { ...reduced, derive };
}
