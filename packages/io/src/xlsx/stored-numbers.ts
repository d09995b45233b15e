// A number shown as "48.5%" or "00501" has that text for its name as a level, and is still 0.485 or 501 as a number.
import type { Column } from "@w/core";
import { type DecimalMark, levelName } from "@w/core/internal";
import type { Batch, DataFile, WantedColumn } from "../format.js";
import type { GridValue } from "../grid/grid.js";
import type { GridFile } from "../grid/open-grid.js";
import { numbersIn } from "../text/number-column.js";
import type { SheetContent } from "./read-sheet.js";

/** A column that serves both as numbers and as levels: the values, each with the text shown as its label. */
function labelled(values: readonly GridValue[], shown: readonly GridValue[]): Column {
  const codeOf = new Map<string | undefined, number>();
  const [levels, labels]: [(number | string | undefined)[], (string | undefined)[]] = [[], []];
  const codes = Int32Array.from(values, (value, row) => {
    const name = levelName(shown[row]);
    if (!codeOf.has(name)) {
      codeOf.set(name, levels.length);
      levels.push(typeof value === "number" ? value : name);
      labels.push(value === shown[row] ? undefined : name);
    }
    return codeOf.get(name) ?? -1;
  });
  return { codes, levels, labels };
}

/** How a sheet's columns are read, with the stored numbers wherever numbers are wanted. */
export function storedNumberReads(
  file: GridFile,
  { grid, unseen: { numbers } }: SheetContent,
  decimal: DecimalMark | undefined,
  detected: string[],
): Pick<DataFile, "read" | "typedBatches"> {
  const shown = (index: number): GridValue[] => file.dataRows.map((i) => grid.rows[i].at(index) ?? null);
  const stored = (index: number, kind?: string): GridValue[] =>
    shown(index).map((cell, row) => {
      const number = numbers.at(index)?.get(file.dataRows[row]);
      return number && number.kind === (kind ?? number.kind) ? number.value : cell;
    });
  async function column(wanted: WantedColumn): Promise<Column> {
    const { index, numeric, alsoNumeric } = wanted;
    if (!(index in numbers) || !(numeric === true || alsoNumeric))
      return (await file.read([wanted])).columns[0];
    if (!numeric) return labelled(stored(index), shown(index));
    return numbersIn(stored(index), file.names[index], { given: decimal, usual: "." }, detected);
  }
  const rows = file.dataRows.length;
  // A code keeps its leading zeros in any format.
  const typed = (): Batch[] => [{ rows, columns: file.names.map((_, index) => stored(index, "percentage")) }];
  return {
    read: async (wanted) => ({ rows, columns: await Promise.all(wanted.map(column)) }),
    typedBatches: () => Promise.resolve(typed),
  };
}
