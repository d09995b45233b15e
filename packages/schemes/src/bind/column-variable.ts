import type { Level } from "@w/core";
import { type EncodedColumn, looseName, missingValuesIn } from "@w/core/internal";
import type { Variable } from "./variable.js";

/** Tells whether any spelling of an answer is among `missingValues`. */
export function missingTest(
  missingValues: readonly Level[] = [],
): (...spellings: (string | undefined)[]) => boolean {
  if (missingValues.length === 0) return () => false;
  const declared = new Set(missingValues.map((value) => looseName(String(value))));
  return (...spellings) => spellings.some((each) => each !== undefined && declared.has(looseName(each)));
}

/** A column as a variable, with `missingValues` read as missing. The codes are the column's own. */
export function columnVariable(
  name: string,
  column: EncodedColumn,
  missingValues?: readonly Level[],
): Variable {
  const { codes, levels, labels, missingLevels } = column;
  const isDeclared = missingTest(missingValuesIn(name, missingValues));
  const names = levels.map((level, code) => (isDeclared(level, labels?.[code]) ? undefined : level));
  // A code that never occurs would multiply the combinations that pooling must allow for.
  if (!column.complete || names.length === 0) names.push(undefined);

  const aside = new Map<number, "missing">();
  const isMarked = missingTest([...(missingLevels ?? [])]);
  if (missingLevels?.size) levels.forEach((level, code) => isMarked(level) && aside.set(code, "missing"));
  return {
    name,
    codes,
    size: names.length,
    names,
    labels: labels ? names.map((level, code) => level && (labels[code] ?? level)) : names,
    ordered: column.declared,
    aside,
  };
}
