import {
  type NumericColumn,
  distinctValues,
  findColumn,
  isCodedColumn,
  notNumbers,
  numericColumn,
  option,
  recode,
  toNumber,
} from "@w/core/internal";
import { looseLevel } from "../bind/find-named-levels.js";
import { levelsInOrder } from "../bind/name-listed-targets.js";
import type { VariableSource } from "../bind/read-column.js";
import { readVariable } from "../bind/read-variable.js";
import { type Spellings, type Variable, shownNames } from "../bind/variable.js";
import type { Definition } from "../definition.js";
import { withOneAnswer } from "../multi/one-answer.js";
import { planVariables } from "../recipes.js";
import type { LevelTerm, Term } from "./terms.js";

/** A column that mixes text with more different numbers than this is taken for numbers with a fault. */
const MOST_CODES = 20;
/** So many rows are looked at to tell whether a column is worth reading as numbers. */
const FIRST_ROWS = 200;

/** Reads a variable that each row has one answer to. */
export function readLevels(source: VariableSource, scheme: Definition, name: string): Variable | undefined {
  return withOneAnswer(readVariable(source, scheme, name), "used in a step", source.issues);
}

/** How to spell the levels of one variable in several tables, so that most of them match: by labels, or by codes. */
function commonSpellings(variables: readonly Variable[]): Spellings[] {
  const keysOf = (spellings: Spellings): Set<string> =>
    new Set(spellings.flatMap((name) => (name === undefined ? [] : looseLevel(name))));
  const shown = variables.map(shownNames);
  if (variables.length === 1) return shown;
  const [ours, theirs] = variables.map(({ names }, v) => [shown[v], names]);
  const pairs = ours.flatMap((first) => theirs.map((second) => [first, second]));
  const shared = pairs.map((pair) => {
    const [first, second] = pair.map(keysOf);
    return [...first].filter((key) => second.has(key)).length;
  });
  return pairs[shared.indexOf(Math.max(...shared))];
}

/** One variable of one or two tables, on one list of levels. Spellings that differ only loosely are one level. */
export function levelTerms(variables: readonly Variable[]): LevelTerm[] {
  const spellings = commonSpellings(variables);
  const places = new Map<string, number>();
  const levels: (string | null)[] = [];
  const keys = variables.map((variable, v) => {
    // Text in a column of bands is a level only if it is the name of a band.
    const own = spellings[v].map((name, code) =>
      name === undefined || variable.aside.get(code) === "missing" ? undefined : looseLevel(name),
    );
    const keyOf = new Map(shownNames(variable).map((name, code) => [name, own[code]]));
    for (const level of levelsInOrder(variable)) {
      const key = keyOf.get(level);
      if (key !== undefined && !places.has(key)) places.set(key, levels.push(level) - 1);
    }
    return own;
  });
  const size = levels.push(null);
  return variables.map(({ name, codes }, v) => {
    const placeOfCode = keys[v].map((key) => (key === undefined ? undefined : places.get(key)) ?? size - 1);
    return { name, levels, size, codes: recode(codes, placeOfCode, size) };
  });
}

/** The numbers of a column; `undefined` if it holds text, or codes that all have labels, or is not to be had. */
function numbersIn({ view, missingValues }: VariableSource, name: string): NumericColumn | undefined {
  const found = findColumn(view.names, name, []);
  if (found === undefined) return undefined;
  const column = view.column(found);
  const first = isCodedColumn(column)
    ? Array.from(column.levels)
    : Array.from({ length: Math.min(FIRST_ROWS, column.length) }, (_, row) => column[row]);
  const firstNumbers = first.map(toNumber);
  if (firstNumbers.includes(Infinity) && !firstNumbers.some(Number.isFinite)) return undefined;

  const numbers = numericColumn(column, found, missingValues);
  const { values, labels } = numbers;
  if (labels?.size && values.every((value) => !Number.isFinite(value) || labels.has(value))) return undefined;
  const hasText = values.includes(Infinity) || values.includes(-Infinity);
  return hasText && distinctValues(values, MOST_CODES).size <= MOST_CODES ? undefined : numbers;
}

/**
 * A variable of a model, in each of the tables. A plain column that holds numbers in all of them is linear, and any
 * other variable has a term for each level. It is `undefined` if it cannot be read, and the issues say why.
 */
export function readTerm(
  sources: readonly VariableSource[],
  scheme: Definition,
  name: string,
): Term[] | undefined {
  const recipe = planVariables(scheme, [name]).wanted.get(name);
  const read = (): (Variable | undefined)[] => sources.map((source) => readLevels(source, scheme, name));
  const isPlain = recipe?.kind === "column" && !recipe.merge;
  // Targets that are named as ranges may put the column in bands.
  let variables = isPlain && recipe.bandNames().length === 0 ? undefined : read();
  if (isPlain && !variables?.some((variable) => variable?.banded)) {
    const columns = sources.map((source) => numbersIn(source, name));
    if (columns.every((column) => column !== undefined)) {
      const remedy = `Correct them, or list them in ${option("missingValues")}.`;
      const faults = columns.map((column) => notNumbers(column, name, remedy));
      faults.forEach((found, s) => {
        sources[s].issues.include(found);
      });
      return faults.flat().length > 0 ? undefined : columns.map(({ values }) => ({ name, values }));
    }
  }
  variables ??= read();
  return variables.every((variable) => variable !== undefined) ? levelTerms(variables) : undefined;
}
