import { countOf, refusal } from "@w/core/internal";
import { type Element, attribute, elements } from "./xml.js";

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

/** Reads "B2", "A1:F100", whole columns ("A:F") or whole rows ("1:100"), with or without dollar signs. */
export function parseRange(text: string | undefined): Range | undefined {
  const found = /^([A-Z]*)(\d*)(?::([A-Z]*)(\d*))?$/i.exec(text?.replaceAll("$", "") ?? "");
  if (!found?.[0]) return undefined;
  const [right, bottom] = [found.at(3) ?? found[1], found.at(4) ?? found[2]];
  return {
    left: Math.max(0, columnIndex(found[1])),
    top: Number(found[2] || 1),
    right: right ? columnIndex(right) : MOST_COLUMNS - 1,
    bottom: Number(bottom || MOST_ROWS),
  };
}

/** The range that an element refers to. */
export function rangeOf({ tag }: Element): Range | undefined {
  return parseRange(attribute(tag, "ref"));
}

/** The ranges that the elements of a name refer to. */
export function rangesIn(xml: string, name: string): Range[] {
  return [...elements(xml, name)].flatMap((element) => rangeOf(element) ?? []);
}

export function rangeText({ left, top, right, bottom }: Range): string {
  const first = `${columnLetters(left)}${top}`;
  return left === right && top === bottom ? first : `${first}:${columnLetters(right)}${bottom}`;
}

/** A range's text with another last column, and otherwise spelled as it was. */
export function endingAt(text: string, column: number): string {
  const first = text.split(":")[0];
  const last = text.split(":").at(1) ?? first;
  return `${first}:${last.replace(/[A-Z]+/i, columnLetters(column))}`;
}

/** Whether two ranges have a cell in common. */
export function overlap(a: Range, b: Range): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

/** The indexes of a range's columns. */
export function columnsOf({ left, right }: Pick<Range, "left" | "right">): number[] {
  return Array.from({ length: Math.min(right, MOST_COLUMNS) - left + 1 }, (_, k) => left + k);
}
