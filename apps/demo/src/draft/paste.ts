import { looseName, nameMatcher } from "@w/core/internal";
import { isNumber } from "./numbers.js";
import type { EditorRow } from "./rows.js";

/** What pasted cells come to: texts by level, a table of several variables, or the reason why neither. */
export type Pasted =
  | { readonly kind: "texts"; readonly texts: ReadonlyMap<string, string> }
  | { readonly kind: "table" }
  | { readonly kind: "refused"; readonly reason: string };

const NO_FIGURES: Pasted = {
  kind: "refused",
  reason: "Copy a column of figures, with or without the levels' names beside it.",
};
const TOTAL = /^(grand |sub-?)?(total|sum)s?\b|^all$/;
// A spreadsheet quotes only those cells that hold a tab, a line end or a quote.
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))(\t|\n|$)/gy;

/** The cells that a spreadsheet puts on the clipboard, without rows and columns that are wholly empty. */
export function cellsOf(text: string): string[][] {
  const lines: string[][] = [[]];
  for (const match of text.replace(/\r\n?/g, "\n").matchAll(CELL)) {
    lines[lines.length - 1].push((match.at(1)?.replaceAll('""', '"') ?? match[2]).trim());
    if (match[3] === "") break;
    if (match[3] === "\n") lines.push([]);
  }
  const isFilled = (cells: readonly string[]): boolean => cells.some((cell) => cell !== "");
  const [first, last] = [lines.findIndex(isFilled), lines.findLastIndex(isFilled)];
  const columns = transposed(lines.slice(first, last + 1)).filter(isFilled);
  // In a single column, an empty cell is a level with no target, and keeps the others in their places.
  return transposed(columns).filter((cells) => columns.length === 1 || isFilled(cells));
}

export function isTotal(name: string): boolean {
  return TOTAL.test(looseName(name));
}

export function transposed(lines: readonly string[][]): string[][] {
  const width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, column) => lines.map((cells) => cells.at(column) ?? ""));
}

function downFrom(rows: readonly EditorRow[], from: number, cells: readonly string[]): Pasted {
  if (!cells.some(isNumber)) return NO_FIGURES;
  const values = isNumber(cells[0]) ? cells : cells.slice(1);
  const room = rows.length - from;
  if (values.length <= room)
    return { kind: "texts", texts: new Map(values.map((text, k) => [rows[from + k].level, text])) };
  const reason = `You pasted ${values.length} figures, with room for ${room} from that box down, so leave out any total or copy the levels' names too.`;
  return { kind: "refused", reason };
}

function byName(rows: readonly EditorRow[], lines: readonly string[][]): Pasted {
  const names = rows.flatMap((row) => row.names.map((name) => ({ name, level: row.level })));
  const match = nameMatcher(names.map(({ name }) => name));
  const texts = new Map<string, string>();
  for (const [name, text] of lines) {
    const index = match(name).indexes.at(0);
    const isHeading = texts.size === 0 && !isNumber(text);
    if (index === undefined && (isHeading || name === "" || isTotal(name))) continue;
    const level = index === undefined ? name : names[index].level;
    if (texts.has(level)) return { kind: "refused", reason: `You pasted two figures for “${name}”.` };
    texts.set(level, text);
  }
  return texts.size > 0 ? { kind: "texts", texts } : NO_FIGURES;
}

/** Reads cells pasted into the box of one of a variable's rows: figures alone, or names and figures, either way up. */
export function readPaste(cells: readonly string[][], rows: readonly EditorRow[], from: number): Pasted {
  const match = nameMatcher(rows.flatMap(({ names }) => names));
  const fits = (lines: readonly string[][]): number =>
    lines.filter(([name]) => match(name).indexes.length > 0).length;
  const across = transposed(cells);
  const isAcross =
    cells.length === 1 ? isNumber(cells[0][0]) : cells.length === 2 && fits(across) > fits(cells);
  const lines = isAcross ? across : cells;
  if (lines[0].length === 1) return downFrom(rows, from, lines.flat());
  const swapped = lines.map((line) => line.toReversed());
  const hasFiguresFirst = fits(swapped) > fits(lines) && !swapped.some(([name]) => isNumber(name));
  if (lines[0].length === 2) return byName(rows, hasFiguresFirst ? swapped : lines);
  if (fits(lines) === 0) return { kind: "table" };
  return {
    kind: "refused",
    reason:
      "You pasted several figures for each level, so copy just one column, or first cross this variable with the other.",
  };
}
