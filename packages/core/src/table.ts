/** An answer. Levels are compared as text, so `1` and `"1"` are one level. */
export type Level = string | number | boolean | bigint;

/** A column of answers held as indexes into a list of levels. */
export interface CodedColumn {
  /** For each row, an index into `levels`. A negative code is a missing answer. */
  readonly codes: ArrayLike<number> | ArrayLike<bigint>;
  readonly levels: readonly (Level | null | undefined)[];
  /** For each level, a label that targets may name in its place and that summaries show, as in SPSS. */
  readonly labels?: readonly (string | null | undefined)[];
  /** Levels that count as missing unless they have a target, like SPSS's user-missing codes. */
  readonly missingLevels?: readonly Level[];
}

/** An array, a typed array or a coded column. `null`, `undefined`, `NaN` and blank text are missing. */
export type Column = ArrayLike<unknown> | CodedColumn;

/** The part of an Apache Arrow or Flechette table that is read. */
export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChild(name: string): Iterable<unknown> | null | undefined;
}

/** An array of row objects, a record of columns, or an Arrow table. */
export type Table = readonly object[] | Readonly<Record<string, Column>> | ArrowTable;

/** Whether a value is an object with named members, rather than a list or a primitive. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isCodedColumn(value: unknown): value is CodedColumn {
  return isRecord(value) && isList(value.codes) && isList(value.levels);
}

export function isArrowTable(value: unknown): value is ArrowTable {
  return isRecord(value) && typeof value.getChild === "function" && isRecord(value.schema);
}

/** Whether a value stands for no answer. `None`, `NA` and `-99` are answers. */
export function isMissing(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return (
    value === null || value === undefined || Number.isNaN(value instanceof Date ? value.getTime() : value)
  );
}
