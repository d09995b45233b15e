import type { Column, Table } from "@w/core";
import { quote } from "@w/core/internal";
import { textOf } from "../hex.js";
import { type TableColumns, answerOf } from "../table-columns.js";
import type { Key } from "./key.js";
import { type Count, badResult } from "./read-counts.js";

/** One person's base weight in a cell: their mean, which is exact where they are all the same. */
function meanBase({ base, people }: Count): number {
  if (!base) return 1;
  return base.least === base.most ? base.least : base.sum / people;
}

function columnOf(
  { column, classes, isBase }: Key,
  k: number,
  counts: readonly Count[],
  columns: TableColumns,
): Column {
  function read(hex: string): unknown {
    const text = textOf(hex);
    if (!classes) return answerOf(text, columns.get(column));
    if (!/^\d+$/.test(text) || Number(text) > classes.length)
      throw badResult(`The counts have been altered: ${quote(column)} has no band ${quote(text)}.`);
    return classes.at(Number(text))?.value;
  }
  const answers = new Map(Array.from(new Set(counts.map(({ keys }) => keys[k])), (hex) => [hex, read(hex)]));
  return counts.map((count) => {
    const answer = answers.get(count.keys[k]);
    if (isBase && answer === 1) return meanBase(count);
    return isBase && answer === -1 ? count.base?.least : answer;
  });
}

/** A table with one row for each count, under the columns' own names, which `rake` would treat as it does the rows counted. */
export function countedTable(keys: readonly Key[], counts: readonly Count[], columns: TableColumns): Table {
  return Object.fromEntries(keys.map((key, k) => [key.column, columnOf(key, k, counts, columns)]));
}
