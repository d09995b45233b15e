import { type Column, type Issue, WeightingError } from "@w/core";
import {
  encodeColumn,
  findColumn,
  isCodedColumn,
  issue,
  listOf,
  nameMatcher,
  quote,
  throwIfErrors,
} from "@w/core/internal";
import { schemeDictFromDf } from "@w/schemes";
import type { DataFile } from "../format.js";
import { noticesOf } from "../open-file.js";
import { readColumns } from "../read-columns.js";
import { doubleCounting } from "./double-counting.js";
import { doubtfulLevels } from "./doubtful-levels.js";
import { rowsWhere } from "./filter-rows.js";
import type { ReferenceOptions } from "./options.js";
import type { TableTargets } from "./read-table-targets.js";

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

/** What R, SAS and pandas write for a missing answer. */
const NO_ANSWER = /^(NA|N\/A|#N\/A|NaN|nan|NULL|null|\.)$/;

/** A column without its marks for a missing answer. Among other pairs of capitals, "NA" is a place. */
function withoutMissing(column: Column, variable: string, issues: Issue[]): Column {
  const { levels, codes, labels } = encodeColumn(column, variable);
  const arePlaces = levels.length > 2 && levels.every((level) => /^[A-Z]{2}$/.test(level));
  const marks = arePlaces ? [] : levels.filter((level) => NO_ANSWER.test(level));
  if (marks.length === 0) return column;
  const details = `${listOf(marks.map(quote))} marks a missing answer, so it is given no target.`;
  issues.push(issue("warning", "missing-answers", details, { variable }));
  return { codes, labels, levels: [...levels.map((level) => (marks.includes(level) ? null : level)), null] };
}

/** Makes a scheme of raw sums from a table with a column for each variable. Its issues' rows are the file's. */
export async function readReference(file: DataFile, options: ReferenceOptions): Promise<TableTargets> {
  const { columns, frequency, segmentBy, where } = options;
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
    Object.entries(table).map(([name, column]) => {
      const own = tidied(picked ? atRows(column, picked) : column);
      return [name, nameMatcher(columns)(name).indexes.length > 0 ? withoutMissing(own, name, issues) : own];
    }),
  );
  try {
    const scheme = schemeDictFromDf(used, {
      colsWeighting: columns,
      colFreq: frequency,
      colFilter: segmentBy,
    });
    issues.push(...doubtfulLevels(scheme, frequency === undefined ? rows : Infinity));
    throwIfErrors(issues);
    return { scheme, issues: [...noticesOf(file), ...issues, ...(await doubleCounting(file, options))] };
  } catch (error) {
    if (!picked || !(error instanceof WeightingError)) throw error;
    throw new WeightingError(
      error.code,
      error.issues.map((each) => ({ ...each, rows: each.rows?.map((row) => picked[row]) })),
    );
  }
}
