import { type NumericColumn, looseName, numericColumn, tabulate, toNumber } from "@w/core/internal";
import { IssueList } from "../issue-list.js";
import { type RangeList, rangeLists } from "../named-bands.js";
import { columnVariable } from "./column-variable.js";
import type { VariableSource } from "./read-column.js";
import { looksMissing } from "./stray-advice.js";
import type { Variable } from "./variable.js";

/** A column with more different values than this is not one of levels, and is not worth encoding. */
const MOST_ENCODED = 2000;

const isNumber = (text: string): boolean => Number.isFinite(toNumber(text));

/**
 * Whether a column holds numbers to put in bands: more rows have a number with no target of its own than have text
 * or a label. It does not if every band's own name is among its answers, whatever stray numbers it has besides.
 */
function holdsNumbers(column: Variable, lists: readonly RangeList[]): boolean {
  const named = new Set(lists.flatMap((list) => [...list.keys()].map(looseName)));
  const unseen = new Set([...named].filter((name) => !isNumber(name)));
  const [rows] = tabulate([column], new Float64Array(column.codes.length).fill(1));
  let lead = 0;
  column.names.forEach((name, code) => {
    if (name === undefined || column.aside.has(code)) return;
    const label = column.labels[code] ?? name;
    if (isNumber(label)) lead += named.has(looseName(label)) ? 0 : rows[code];
    else if (!looksMissing(label)) lead -= rows[code];
    for (const spelling of [name, label]) unseen.delete(looseName(spelling));
  });
  return unseen.size > 0 && lead > 0;
}

/** A column's numbers and the ranges that `bandNames` stand for; `undefined` unless there are both. */
export function numbersToBand(
  { view, missingValues }: VariableSource,
  name: string,
  bandNames: () => readonly (readonly string[])[],
): { numbers: NumericColumn; lists: RangeList[] } | undefined {
  const encoded = new IssueList().attempt(() => view.encoded(name, MOST_ENCODED));
  if (encoded && !encoded.levels.some(isNumber)) return undefined;
  const lists = rangeLists(bandNames());
  if (lists.length === 0) return undefined;
  if (encoded && !holdsNumbers(columnVariable(name, encoded, missingValues), lists)) return undefined;
  const numbers = numericColumn(view.column(name), name, missingValues);
  return numbers.values.some(Number.isFinite) ? { numbers, lists } : undefined;
}
