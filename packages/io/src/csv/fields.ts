import { fromUtf8 } from "../text/utf8.js";
import { type ScannedRecords, QUOTE, SPACE } from "./scanner.js";

/** The number of fields in a record. */
export function widthOf({ firstFields }: ScannedRecords, record: number): number {
  return firstFields[record + 1] - firstFields[record];
}

/** Where a record's field in some column starts. */
export function fieldStart(
  { starts, firstFields, ends }: ScannedRecords,
  record: number,
  column: number,
): number {
  return column === 0 ? starts[record] : ends[firstFields[record] + column - 1] + 1;
}

/** A field's text without its quotes. One that goes on after its closing mark, as in `"Yes" I said`, is left as it is. */
export function fieldText(bytes: Uint8Array, start: number, end: number): string {
  let [open, close] = [start, end - 1];
  while (open < close && bytes[open] === SPACE) open++;
  while (open < close && bytes[close] === SPACE) close--;
  if (open >= close || bytes[open] !== QUOTE || bytes[close] !== QUOTE) return fromUtf8(bytes, start, end);
  const inner = fromUtf8(bytes, open + 1, close);
  if (!inner.includes('"')) return inner;
  return inner.replaceAll('""', "").includes('"') ? fromUtf8(bytes, start, end) : inner.replaceAll('""', '"');
}

/** The text of a record's field in some column, which is "" past its last. */
export function cellAt(block: ScannedRecords, record: number, column: number): string {
  if (column >= widthOf(block, record)) return "";
  return fieldText(
    block.bytes,
    fieldStart(block, record, column),
    block.ends[block.firstFields[record] + column],
  );
}

export function cellsOf(block: ScannedRecords, record: number): string[] {
  const { bytes, starts, firstFields, ends } = block;
  const cells: string[] = [];
  for (let field = firstFields[record], start = starts[record]; field < firstFields[record + 1]; field++) {
    cells.push(fieldText(bytes, start, ends[field]));
    start = ends[field] + 1;
  }
  return cells;
}

/** Whether a record has only spaces, controls and empty quotes from some column on. */
export function isEmptyFrom(
  block: ScannedRecords,
  record: number,
  column: number,
  delimiter: number,
): boolean {
  const { bytes, starts } = block;
  for (let i = fieldStart(block, record, column); i < starts[record + 1]; i++) {
    if (bytes[i] > SPACE && bytes[i] !== delimiter && bytes[i] !== QUOTE) return false;
  }
  return cellsOf(block, record).every((cell, j) => j < column || /^[\s\p{Cc}]*$/u.test(cell));
}
