import type { Issue } from "@w/core";
import { countOf, findColumn, listOf, option, quote, refusal, throwIfErrors } from "@w/core/internal";
import type { DataFile } from "../format.js";
import { extentOf } from "../grid/find-header.js";
import { isTotalName } from "../grid/total-name.js";
import { noticesOf } from "../open-file.js";
import { partsAndWholes } from "./double-counting.js";
import type { Entry } from "./entry.js";
import { rowsWhere } from "./filter-rows.js";
import { findLongColumns } from "./find-columns.js";
import { longEntries } from "./long-entries.js";
import type { ReadTargetsOptions } from "./options.js";
import { type Sheet, type SheetRow, readSheet, textAt } from "./sheet.js";
import { type SchemeOfTable, toScheme } from "./to-scheme.js";
import { withoutTotals } from "./totals.js";
import { readValues } from "./values.js";

/** A level whose target has a column to itself, as in a census table with one row for each place. */
export interface LevelColumn {
  readonly variable: string;
  readonly level: string;
  readonly column: string;
}

/** A scheme made from a table, with its notices and warnings. */
export interface TableTargets {
  readonly scheme: SchemeOfTable;
  readonly issues: readonly Issue[];
}

interface Found {
  readonly entries: readonly Entry[];
  readonly segmentBy: string | undefined;
  /** The columns that played no part. */
  readonly others: readonly number[];
}

function filtered(sheet: Sheet, { where }: ReadTargetsOptions): Sheet {
  if (!where) return sheet;
  const { names, rows } = sheet;
  const column = (name: string): string[] => {
    // Published tables name a place or a year once, and leave it blank below.
    let above = "";
    return rows.map((row) => (above = textAt(row, names.indexOf(name)) || above));
  };
  return { names, rows: Array.from(rowsWhere(where, names, column, rows.length), (i) => rows[i]) };
}

function fromLong(sheet: Sheet, options: ReadTargetsOptions, detected: string[]): Found {
  const columns = findLongColumns(sheet, options, detected);
  const header = columns.segment === undefined ? undefined : sheet.names[columns.segment];
  if (header !== undefined && options.segmentBy === undefined) {
    if (header === "")
      throw refusal(
        "invalid-targets",
        `The table has segments but no header. Name the survey's column of segments with ${option("segmentBy")}.`,
      );
    detected.push(`a segment for each ${quote(header)} (${option("segmentBy")}, ${option("where")})`);
  }
  return {
    entries: longEntries(sheet, columns),
    segmentBy: options.segmentBy ?? header,
    others: columns.others,
  };
}

/** The rows of places, without the notes below them or, unless there is nothing else, the rows that total them. */
function placesIn(
  rows: readonly SheetRow[],
  levels: readonly number[],
  detected: string[],
): readonly SheetRow[] {
  const isNote = (row: SheetRow): boolean =>
    extentOf(row.cells) === 1 && !levels.includes(0) && /[:*]|(\S+\s+){5}/.test(textAt(row, 0));
  const isTotal = (row: SheetRow): boolean =>
    row.cells.some((_, j) => !levels.includes(j) && textAt(row, j) !== "" && isTotalName(textAt(row, j)));
  const table = rows.slice(0, rows.findLastIndex((row) => !isNote(row)) + 1);
  const places = table.filter((row) => !isTotal(row));
  if (places.length === 0) return table.length > 0 ? table : rows;
  if (places.length < rows.length)
    detected.push(`${countOf(rows.length - places.length, "row")} of totals or notes`);
  return places;
}

function fromLevelColumns(
  { names, rows }: Sheet,
  levels: readonly LevelColumn[],
  segmentBy: string | undefined,
  detected: string[],
): Found {
  const issues: Issue[] = [];
  const indexOf = (name: string): number => names.indexOf(findColumn(names, name, issues) ?? "");
  const columns = levels.map(({ column }) => indexOf(column));
  const segment = segmentBy === undefined ? undefined : indexOf(segmentBy);
  throwIfErrors(issues);
  const entries = placesIn(rows, columns, detected).flatMap((row) =>
    levels.map(({ variable, level }, k) => ({
      segment: segment === undefined ? "" : textAt(row, segment),
      variable,
      category: level,
      cell: row.cells.at(columns[k]) ?? null,
      place: row.place,
    })),
  );
  return {
    entries,
    segmentBy,
    others: names.map((_, j) => j).filter((j) => j !== segment && !columns.includes(j)),
  };
}

/** Makes a scheme from a long table of any format or, given `levels`, from one with a column for each level. */
export async function readTableTargets(
  file: DataFile,
  options: ReadTargetsOptions,
  levels?: readonly LevelColumn[],
): Promise<TableTargets> {
  // What the file made of its header, footer and numbers as a survey does not hold for it as a table of targets.
  const detected = file.detected.filter((phrase) => !/`(headerRows?|decimal)`|empty row/.test(phrase));
  const issues = file.issues.filter(({ issueType }) => issueType !== "footer-rows");
  const sheet = filtered(await readSheet(file, options, detected), options);
  const { entries, segmentBy, others } = levels
    ? fromLevelColumns(sheet, levels, options.segmentBy, detected)
    : fromLong(sheet, options, detected);
  const values = readValues(entries, { decimal: options.decimal, delimiter: file.delimiter }, detected);
  const targets = levels ? values : withoutTotals(values, detected, issues);
  throwIfErrors(issues);
  const varying = others.filter(
    (j) => sheet.names[j] && sheet.rows.some((row) => textAt(row, j) !== textAt(sheet.rows[0], j)),
  );
  const hint = varying.length
    ? ` The rows differ in ${listOf(varying.map((j) => quote(sheet.names[j])))}; choose among them with ${option("where")}.`
    : "";
  const scheme = toScheme(targets, segmentBy, hint, issues);
  issues.push(...partsAndWholes(targets));
  return { scheme, issues: noticesOf({ detected, issues }) };
}
