import type { CodedColumn, Column, Table } from "@w/core";
import { type TableView, isCodedColumn, levelName } from "@w/core/internal";
import { isRows } from "./with-columns.js";

/** A column's values; nothing but missing ones if the table lacks it. */
function valuesOf(view: TableView, name: string): unknown[] {
  if (!view.names.includes(name)) return new Array<unknown>(view.rows).fill(null);
  const column = view.column(name);
  if (!isCodedColumn(column)) return Array.from(column);
  // Encoding refuses a code that is out of range.
  view.encoded(name);
  return Array.from<number | bigint, unknown>(column.codes, (code) => column.levels[Number(code)] ?? null);
}

/** A coded column with more rows. Its levels keep their order and labels, and new ones follow them. */
function extendCoded(column: CodedColumn, values: readonly unknown[]): CodedColumn {
  const levels = [...column.levels];
  const codeOf = new Map(levels.map((level, code) => [levelName(level), code]));
  const added = values.map((value) => {
    const name = levelName(value);
    if (name !== undefined && !codeOf.has(name))
      codeOf.set(name, levels.push(typeof value === "number" ? value : name) - 1);
    return name === undefined ? -1 : (codeOf.get(name) ?? -1);
  });
  return {
    ...column,
    levels,
    codes: Array.from<number | bigint, number>(column.codes, Number).concat(added),
  };
}

function rowsOf(view: TableView): object[] {
  const columns = view.names.map((name) => valuesOf(view, name));
  return Array.from({ length: view.rows }, (_, i) =>
    Object.fromEntries(view.names.map((name, j) => [name, columns[j][i]])),
  );
}

interface Viewed {
  readonly table: Table;
  readonly view: TableView;
}

/** One table after another: as rows if the first is, and otherwise as columns. A column that one lacks is missing there. */
export function appendRows(first: Viewed, second: Viewed): Table {
  if (isRows(first.table))
    return first.table.concat(
      isRows(second.table) ? second.table.map((row) => ({ ...row })) : rowsOf(second.view),
    );
  const names = [...new Set([...first.view.names, ...second.view.names])];
  return Object.fromEntries(
    names.map((name): [string, Column] => {
      const column = first.view.names.includes(name) ? first.view.column(name) : undefined;
      const values = valuesOf(second.view, name);
      return [
        name,
        isCodedColumn(column) ? extendCoded(column, values) : valuesOf(first.view, name).concat(values),
      ];
    }),
  );
}
