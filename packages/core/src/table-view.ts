import { arrowNumberReader } from "./arrow-numbers.js";
import { type EncodedColumn, encodeColumn } from "./encode-column.js";
import { type Issue, issue } from "./issue.js";
import { countOf, quote } from "./issue-text.js";
import { widenFloats } from "./narrow-float.js";
import { RESPONSE_SETS, type ResponseSet } from "./response-sets.js";
import {
  type ArrowTable,
  type Column,
  type Table,
  isArrowTable,
  isCodedColumn,
  isList,
  isRecord,
} from "./table.js";
import { WeightingError, throwIfErrors } from "./weighting-error.js";

/** A table of any shape, read by column. Names are exact here: `findColumn` resolves a user's spelling. */
export interface TableView {
  readonly rows: number;
  readonly names: readonly string[];
  /** The questions that its file declares to be spread over several columns. */
  readonly sets?: readonly ResponseSet[];
  column(name: string): Column;
  /** The column as codes, encoded on first use and then kept. `most` is as for `encodeColumn`. */
  encoded(name: string, most?: number): EncodedColumn;
}

type UnencodedView = Omit<TableView, "encoded">;

function invalid(details: string, context?: Parameters<typeof issue>[3]): Issue {
  return issue("error", "invalid-table", details, context);
}

function fromRows(rows: readonly unknown[]): UnencodedView {
  const names = new Set<string>();
  let previous: string[] = [];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isRecord(row)) {
      throw new WeightingError("invalid-input", [
        invalid(`Each row must be an object, not ${quote(row)}.`, { rows: [i] }),
      ]);
    }
    // Rows nearly always repeat the last one's keys, and comparing them is far cheaper than adding them.
    let k = 0;
    let same = true;
    for (const key in row) same &&= key === previous[k++];
    if (same) continue;
    previous = Object.keys(row);
    for (const key of previous) names.add(key);
  }
  const records = rows as readonly Record<string, unknown>[];
  return {
    rows: rows.length,
    names: [...names],
    column: (name) =>
      name in Object.prototype
        ? records.map((row) => (Object.hasOwn(row, name) ? row[name] : undefined))
        : records.map((row) => row[name]),
  };
}

function fromColumns(record: Readonly<Record<string, unknown>>): UnencodedView {
  const issues: Issue[] = [];
  const columns = new Map<string, Column>();
  let first: { name: string; rows: number } | undefined;
  for (const name of Object.keys(record)) {
    const column = record[name];
    if (!isList(column) && !isCodedColumn(column)) {
      const details = `A column must be an array, a typed array or { codes, levels }, not ${quote(column)}.`;
      issues.push(invalid(details, { variable: name }));
      continue;
    }
    const rows = isCodedColumn(column) ? column.codes.length : column.length;
    first ??= { name, rows };
    if (rows !== first.rows) {
      const details = `This column has ${countOf(rows, "row")}, but ${quote(first.name)} has ${first.rows}.`;
      issues.push(invalid(details, { variable: name }));
    }
    columns.set(name, column);
  }
  throwIfErrors(issues);
  return {
    rows: first?.rows ?? 0,
    names: [...columns.keys()],
    sets: (record as { [RESPONSE_SETS]?: readonly ResponseSet[] })[RESPONSE_SETS],
    column: (name) => widenFloats(columns.get(name) ?? []),
  };
}

function fromArrow(table: ArrowTable): UnencodedView {
  return {
    rows: table.numRows,
    names: table.schema.fields.map(({ name }) => name),
    column(name) {
      const field: { name: string; type?: unknown } | undefined = table.schema.fields.find(
        (each) => each.name === name,
      );
      const values = Array.from(table.getChild(name) ?? []);
      const read = arrowNumberReader(field?.type);
      return read ? values.map(read) : values;
    },
  };
}

function sourceOf(table: unknown): UnencodedView {
  if (Array.isArray(table)) return fromRows(table);
  if (isArrowTable(table)) return fromArrow(table);
  // These have no members of their own, so they would pass for a table with no columns.
  const container = [Promise, Map, Set, ArrayBuffer].find((kind) => table instanceof kind);
  if (isRecord(table) && !container) return fromColumns(table);
  const found = container ? `the ${container.name} that was given` : quote(table);
  const details = `A table must be an array of rows, a record of columns or an Arrow table, not ${found}.`;
  throw new WeightingError("invalid-input", [invalid(details)]);
}

/** Checks a table's shape and opens it for reading. The table is never changed. */
export function viewTable(table: Table): TableView {
  const source = sourceOf(table);
  const kept = new Map<string, EncodedColumn>();
  return {
    rows: source.rows,
    names: source.names,
    sets: source.sets,
    column: (name) => source.column(name),
    encoded(name, most) {
      const column = kept.get(name) ?? encodeColumn(source.column(name), name, most);
      kept.set(name, column);
      return column;
    },
  };
}
