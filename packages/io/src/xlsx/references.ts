import { countOf, refusal } from "@w/core/internal";

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

/** Refuses a sheet that Excel could not open. */
export function checkSheetSize(rows: number, columns: number): void {
  const [count, most, noun] = rows > MOST_ROWS ? [rows, MOST_ROWS, "row"] : [columns, MOST_COLUMNS, "column"];
  if (count <= most) return;
  const details = `An Excel sheet holds at most ${countOf(most, noun)}, and this needs ${countOf(count, noun)}. Write CSV, SPSS or Parquet instead.`;
  throw refusal("limit", details);
}

/** The letters of a column, counted from 0. */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26))
  );
}

/** The column, counted from 0, of a reference such as "AB12". It is -1 if there are no letters. */
export function columnIndex(reference: string): number {
  let number = 0;
  for (let i = 0; i < reference.length; i++) {
    const letter = (reference.charCodeAt(i) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    number = 26 * number + letter;
  }
  return number - 1;
}

/** A range such as "A1:F100": its columns counted from 0, and its rows from 1. */
export interface Range {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function parseRange(text: string | undefined): Range | undefined {
  const found = /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/i.exec(text ?? "");
  if (!found) return undefined;
  const [right, bottom] = [found.at(3) ?? found[1], found.at(4) ?? found[2]];
  return {
    left: columnIndex(found[1]),
    top: Number(found[2]),
    right: columnIndex(right),
    bottom: Number(bottom),
  };
}

export function rangeText({ left, top, right, bottom }: Range): string {
  return `${columnLetters(left)}${top}:${columnLetters(right)}${bottom}`;
}
