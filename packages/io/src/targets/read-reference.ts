import { type Column, type Issue, WeightingError } from "@w/core";
import { findColumn, isCodedColumn, throwIfErrors } from "@w/core/internal";
import { type Where, schemeDictFromDf } from "@w/schemes";
import type { DataFile } from "../format.js";
import { noticesOf } from "../open-file.js";
import { readColumns } from "../read-columns.js";
import { doubtfulLevels } from "./doubtful-levels.js";
import { rowsWhere } from "./filter-rows.js";
import type { TableTargets } from "./read-table-targets.js";

/** What to count in microdata or a frequency table. */
export interface ReferenceOptions {
  readonly columns: readonly string[];
  /** The column of how many people each row stands for. */
  readonly frequency?: string;
  readonly segmentBy?: string;
  readonly where?: Where;
}

function atRows(column: Column, rows: Int32Array): Column {
  if (!isCodedColumn(column)) return Array.from(rows, (row) => column[row]);
  return { ...column, codes: rows.map((row) => Number(column.codes[row])) };
}

/** Answers that look the same, differing only in outer spaces or in how accents are stored, are one level. */
function tidied(column: Column): Column {
  const tidy = <T>(value: T): T | string =>
    typeof value === "string" ? value.trim().normalize("NFC") : value;
  if (isCodedColumn(column)) return { ...column, levels: column.levels.map(tidy) };
  return Array.isArray(column) ? column.map(tidy) : column;
}

/** Makes a scheme of raw sums from a table with a column for each variable. Its issues' rows are the file's. */
export async function readReference(
  file: DataFile,
  { columns, frequency, segmentBy, where }: ReferenceOptions,
): Promise<TableTargets> {
  const categorical = [
    ...columns,
    ...(segmentBy === undefined ? [] : [segmentBy]),
    ...Object.keys(where ?? {}),
  ];
  const numeric = frequency === undefined ? [] : [frequency];
  const issues: Issue[] = [];
  for (const name of new Set([...categorical, ...numeric])) findColumn(file.names, name, issues);
  throwIfErrors(issues);
  const { table, rows } = await readColumns(file, { categorical, numeric });
  const picked = where && rowsWhere(where, Object.keys(table), (name) => table[name], rows);
  const used = Object.fromEntries(
    Object.entries(table).map(([name, column]) => [name, tidied(picked ? atRows(column, picked) : column)]),
  );
  try {
    const scheme = schemeDictFromDf(used, {
      colsWeighting: columns,
      colFreq: frequency,
      colFilter: segmentBy,
    });
    return { scheme, issues: [...noticesOf(file), ...issues, ...doubtfulLevels(scheme)] };
  } catch (error) {
    if (!picked || !(error instanceof WeightingError)) throw error;
    throw new WeightingError(
      error.code,
      error.issues.map((each) => ({ ...each, rows: each.rows?.map((row) => picked[row]) })),
    );
  }
}
