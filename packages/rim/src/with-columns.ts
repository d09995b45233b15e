import type { ArrowTable, Column, Table } from "@w/core";
import { isArrowTable, isCodedColumn } from "@w/core/internal";

type Added = ReadonlyMap<string, Float64Array>;

/** An array or typed array of the same kind. `filter` copies even a Node `Buffer`, whose `slice` does not. */
function copyList<T extends ArrayLike<unknown>>(list: T): T {
  const copyable = list as T & { filter(keep: () => boolean): T; slice(): T };
  return list instanceof Uint8Array ? copyable.filter(() => true) : copyable.slice();
}

function copyColumn(column: Column): Column {
  return isCodedColumn(column)
    ? { ...column, codes: copyList(column.codes), levels: copyList(column.levels) }
    : copyList(column);
}

function extendRows(rows: readonly object[], added: Added): object[] {
  let copies = rows;
  // A computed key defines a property, where an assignment to `__proto__` would not.
  for (const [name, values] of added) copies = copies.map((row, i) => ({ ...row, [name]: values[i] }));
  return added.size > 0 ? (copies as object[]) : rows.map((row) => ({ ...row }));
}

/** Numbers with the members that Arrow libraries' own columns share. */
function arrowColumn(values: Float64Array): Iterable<number> {
  const at = (row: number): number | undefined => values.at(row);
  const column = {
    length: values.length,
    at,
    get: at,
    toArray: () => values,
    [Symbol.iterator]: () => values.values(),
  };
  return column;
}

/** Building a library's own table would take that library, so this is one of the same shape that shares its columns. */
function extendArrow(table: ArrowTable, added: Added): ArrowTable {
  const { fields } = table.schema;
  const names = [...added.keys()].filter((name) => !fields.some((field) => field.name === name));
  return {
    numRows: table.numRows,
    schema: {
      fields: [
        ...fields.map((field) => (added.has(field.name) ? { name: field.name } : field)),
        ...names.map((name) => ({ name })),
      ],
    },
    getChild(name) {
      const values = added.get(name);
      return values ? arrowColumn(values) : table.getChild(name);
    },
  };
}

export function isRows(table: Table): table is readonly object[] {
  return Array.isArray(table);
}

/** A copy of a table, in its own shape, with columns added or replaced. */
export function withColumns(table: Table, added: Added): Table {
  if (isRows(table)) return extendRows(table, added);
  if (isArrowTable(table)) return extendArrow(table, added);
  const columns = Object.entries(table).map(([name, column]): [string, Column] => [name, copyColumn(column)]);
  return Object.fromEntries([...columns, ...added]);
}
