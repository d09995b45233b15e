import type { Column } from "@w/core";
import type { NumberColumn } from "../text/number-column.js";
import { cellAt, fieldStart, widthOf } from "./fields.js";
import type { ScannedRecords } from "./scanner.js";

/** Up to this many digits, a whole number and its power of ten are exact, and so their quotient is rounded correctly. */
const EXACT_DIGITS = 15;
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));

/** The value of digits with at most one `mark` among them, or `NaN` for anything else. */
function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  if (end === start || end - start > EXACT_DIGITS) return NaN;
  let digits = 0;
  let decimals = 0;
  for (let i = start; i < end; i++) {
    const digit = bytes[i] - 48;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (bytes[i] === mark && decimals === 0 && i < end - 1) decimals = end - 1 - i;
    else return NaN;
  }
  return digits / POWERS[decimals];
}

/** Gathers a column as numbers, reading the plain ones straight from their bytes. */
export class NumberCollector {
  constructor(
    private readonly column: number,
    private readonly numbers: NumberColumn,
  ) {}

  add(block: ScannedRecords, records: Int32Array): void {
    const { column, numbers } = this;
    const { bytes, ends, firstFields } = block;
    let mark = -1;
    for (const record of records) {
      const value =
        column < widthOf(block, record)
          ? plainNumber(bytes, fieldStart(block, record, column), ends[firstFields[record] + column], mark)
          : NaN;
      if (Number.isNaN(value)) {
        numbers.add(cellAt(block, record, column));
        mark = numbers.uses(".") ? 46 : numbers.uses(",") ? 44 : -1;
      } else numbers.addNumber(value);
    }
  }

  finish(detected: string[]): Column {
    return this.numbers.finish(detected);
  }
}
