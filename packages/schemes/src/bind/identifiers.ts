import {
  type Factor,
  type TableView,
  findCells,
  missingValuesIn,
  numericColumn,
  recode,
  toNumber,
} from "@w/core/internal";
import { type ColumnNames, crossName, namesIn } from "../column-names.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { refuseSeveralAnswers } from "../multi/one-answer.js";
import { type Recipe, planVariables } from "../recipes.js";
import { binnedVariable } from "./binned-variable.js";
import { missingTest } from "./column-variable.js";
import { mergedVariable } from "./merge-levels.js";
import { readColumn } from "./read-column.js";
import { CROSS_SEPARATOR, type Variable, plainVariable } from "./variable.js";

/** A level for each row, such as its household or stratum. The code `levels.length` is for a row with none. */
export interface Identifiers extends Factor {
  readonly name: string;
  readonly levels: readonly string[];
}

/** Makes one level of the codes that share a name, and none of those that have no name. */
function byName({ name, codes, names, aside }: Variable): Identifiers {
  const levels = [...new Set(names.filter((level) => level !== undefined))];
  const placeOf = new Map<string | undefined, number>(levels.map((level, place) => [level, place]));
  const places = names.map(
    (level, code) => placeOf.get(aside.has(code) ? undefined : level) ?? levels.length,
  );
  return { name, levels, size: levels.length + 1, codes: recode(codes, places, levels.length + 1) };
}

/** A part of a cross's level, in quotes if it could be taken for two. */
function partText(level: string): string {
  return level.includes(CROSS_SEPARATOR) || level.startsWith('"') ? JSON.stringify(level) : level;
}

/** The combinations that occur, in the order of the parts' levels. A row has none if it has none in any part. */
export function crossLevels(parts: readonly Identifiers[]): Identifiers {
  if (parts.length === 1) return parts[0];
  const { size, ofRow, codes } = findCells(parts, parts[0].codes.length);
  const whole = Array.from({ length: size }, (_, cell) => cell)
    .filter((cell) => parts.every(({ levels }, p) => codes[p][cell] < levels.length))
    .sort((a, b) => codes.reduce((order, part) => order || part[a] - part[b], 0));
  const places = new Int32Array(size).fill(whole.length);
  whole.forEach((cell, place) => (places[cell] = place));
  return {
    name: crossName(parts.map(({ name }) => name)),
    levels: whole.map((cell) =>
      parts.map(({ levels }, p) => partText(levels[codes[p][cell]])).join(CROSS_SEPARATOR),
    ),
    size: whole.length + 1,
    codes: recode(ofRow, places, whole.length + 1),
  };
}

/**
 * Reads columns or derived variables as identifiers, and crosses them. They may have any number of levels,
 * and a 99 that means "refused" in a question is an ordinary number here. A merge applies only to a derived variable.
 */
export function readIdentifiers(
  view: TableView,
  definition: Definition,
  names: ColumnNames,
  issues: IssueList,
): Identifiers | undefined {
  const { missingValues = [] } = definition.options;
  const notNumbers = missingValues.filter((value) => !(toNumber(value) >= 0 && toNumber(value) < Infinity));

  function fromColumn(name: string): Identifiers {
    const column = view.encoded(name);
    const { codes, labels, missingLevels = [] } = column;
    const markers = [...missingValuesIn(name, notNumbers), ...missingLevels];
    if (markers.length === 0)
      return {
        name,
        codes,
        size: column.size + 1,
        get levels() {
          return column.levels;
        },
      };
    const isMarker = missingTest(markers);
    const kept = column.levels.map((level, code) => (isMarker(level, labels?.[code]) ? undefined : level));
    return byName(plainVariable(name, codes, [...kept, undefined]));
  }

  function fromAll(recipes: readonly Recipe[]): Identifiers | undefined {
    const parts = recipes.map(fromRecipe);
    return parts.every((part) => part !== undefined) ? crossLevels(parts) : undefined;
  }

  function fromRecipe(recipe: Recipe): Identifiers | undefined {
    if (recipe.kind === "column") return readColumn(view, recipe.name, issues, fromColumn);
    const { name, merge } = recipe;
    const merged = (variable: Variable): Identifiers =>
      byName(merge ? mergedVariable(variable, merge, issues) : variable);
    if (recipe.kind === "bins") {
      return readColumn(view, recipe.from, issues, (from) =>
        merged(binnedVariable(name, numericColumn(view.column(from), from, missingValues), recipe.bins)),
      );
    }
    if (recipe.kind !== "cross") {
      refuseSeveralAnswers(name, "a household, a stratum or a cluster", issues);
      return undefined;
    }
    const cross = fromAll(recipe.parts);
    if (!cross) return undefined;
    return merge
      ? merged(plainVariable(name, cross.codes, [...cross.levels, undefined]))
      : { ...cross, name };
  }

  return fromAll([...planVariables(definition, namesIn(names)).wanted.values()]);
}
