import type { Column } from "@w/core";
import { isCodedColumn } from "@w/core/internal";

/** A column's value in each row, for a format without labels: a labelled code becomes its label. */
export function columnValues(column: Column): ArrayLike<unknown> {
  if (!isCodedColumn(column)) return column;
  const shown = column.levels.map((level, k) => column.labels?.[k] ?? level ?? null);
  return Array.from<number | bigint, unknown>(column.codes, (code) =>
    code < 0 ? null : shown[Number(code)],
  );
}
