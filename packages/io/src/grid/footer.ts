import type { Issue } from "@w/core";
import { countOf, isMissing, issue, option, quote } from "@w/core/internal";
import { isNumber, numberIn } from "./cell-number.js";
import { type GridValue, cellText } from "./grid.js";
import { isTotalName } from "./total-name.js";

/** A row that is not empty, and the number by which the user knows it. */
export interface NumberedRow {
  readonly cells: readonly GridValue[];
  readonly number: number;
}

/** The rows of totals or notes below a table's data. */
interface Footer {
  /** The number of the first. */
  readonly from: number;
  readonly issues: readonly Issue[];
}

/** More rows than this at the end of a table are never guessed to be a footer. */
const MOST_GUESSED = 50;
/** Up to this many rows, the first rows of a table are all of it, and their sum is known. */
const SURELY_WHOLE = 100;
const SENTENCE_WORDS = 8;
const STATISTIC = /^(average|mean|median|count):?$/i;
const NOTE = /^([*†‡#©]|(sources?|notes?|base|quelle|fuente|fonte|n) ?[:=])/i;

const textOf = (cell: GridValue | undefined): string => cellText(cell).trim();
const filledOf = (cells: readonly GridValue[]): GridValue[] => cells.filter((cell) => !isMissing(cell));
const wordsIn = (text: string): number => text.split(/\s+/).length;
const isLabel = (cell: GridValue): boolean => isTotalName(textOf(cell)) || STATISTIC.test(textOf(cell));
const valueOf = (cell: GridValue | undefined): number => numberIn(cell ?? null) ?? NaN;

/** A label such as "Total", or an empty first cell, with only figures beside it. */
function hasShapeOfTotals(cells: readonly GridValue[]): boolean {
  const filled = filledOf(cells);
  if (!isLabel(filled[0])) return isMissing(cells[0]) && filled.every(isNumber);
  return filled.every((cell) => isLabel(cell) || /\d/.test(textOf(cell)));
}

/** Words in the first column, and nothing beside them. */
function hasShapeOfNote(cells: readonly GridValue[]): boolean {
  return typeof cells[0] === "string" && /\p{L}/u.test(cells[0]) && filledOf(cells).length === 1;
}

function areIdentifiers(texts: readonly string[]): boolean {
  const areMany = texts.length >= 10 || (texts.length > 1 && texts.every((text) => /\d/.test(text)));
  return areMany && new Set(texts).size === texts.length;
}

/** Somebody who answered little may have only a first cell, but that is like the others in its column. */
function isNote(text: string, others: readonly string[]): boolean {
  if (NOTE.test(text)) return !others.some((other) => NOTE.test(other));
  const words = wordsIn(text);
  const isLonger = others.every((other) => words > (isNumber(other) ? 1 : 2 * wordsIn(other) + 1));
  return isLonger && (words >= SENTENCE_WORDS || areIdentifiers(others));
}

function isSum(cell: GridValue | undefined, others: readonly GridValue[]): boolean {
  const ratio = valueOf(cell) / others.reduce<number>((sum, other) => sum + valueOf(other), 0);
  return others.length > 1 && ratio > 0.995 && (ratio < 1.005 || others.length > SURELY_WHOLE);
}

/** Whether a row of either shape could not as well be one more like those above it. */
function standsApart(cells: readonly GridValue[], above: readonly (readonly GridValue[])[]): boolean {
  const column = (j: number): GridValue[] => filledOf(above.map((row) => row.at(j) ?? null));
  const at = cells.findIndex((cell) => !isMissing(cell));
  const [label, others] = [textOf(cells[at]), column(at).map(textOf)];
  if (others.includes(label)) return false;
  if (!hasShapeOfTotals(cells)) return isNote(label, others);
  if (!isLabel(label)) {
    const hasOnlySums = cells.every((cell, j) => isMissing(cell) || isSum(cell, column(j)));
    return hasOnlySums && above.length > 2 && areIdentifiers(column(0).map(textOf));
  }
  if (others.every(isNumber)) return true;
  // "Average" and even "Total" may be answers, so it also takes a sum, or a gap where all the others have a cell.
  const hasGap = above[0].some((_, j) => isMissing(cells.at(j)) && column(j).length === above.length);
  if (!isTotalName(label)) return hasGap && areIdentifiers(others);
  return hasGap || cells.some((cell, j) => isSum(cell, column(j)));
}

/** Finds the totals and notes that end a table, which is shown to it piece by piece. */
export class FooterFinder {
  /** The last rows, as far back as they may be a footer, and the one before them. */
  private tail: NumberedRow[] = [];

  /** `given` is the number of rows in the footer, where the user has said. */
  constructor(private readonly given: number | undefined) {}

  /** Looks at the next `count` rows from their end, and no further back than it must. An empty one is `undefined`. */
  see(count: number, rowAt: (index: number) => NumberedRow | undefined): void {
    const most = this.given ?? MOST_GUESSED;
    const seen: NumberedRow[] = [];
    for (let index = count - 1; index >= 0; index--) {
      const row = rowAt(index);
      if (!row) continue;
      seen.push(row);
      if (seen.length > most || !this.fits(row)) break;
    }
    const all = [...this.tail, ...seen.reverse()].slice(-most - 1);
    const lastOfData = all.findLastIndex((row) => !this.fits(row));
    this.tail = all.slice(Math.max(0, lastOfData));
  }

  /** The footer, if there is one, judged against the first rows of data. */
  find(first: readonly NumberedRow[], unit: string): Footer | undefined {
    const { given, tail } = this;
    if (given !== undefined) {
      const from = tail.at(Math.max(0, tail.length - given))?.number;
      return from === undefined ? undefined : { from, issues: [] };
    }
    const start = tail.findIndex(({ cells }, k) => {
      if (k === 0) return false;
      const above = [...first.filter(({ number }) => number < tail[0].number), ...tail.slice(0, k)];
      const rows = above.map((row) => row.cells);
      return rows.some((row) => filledOf(row).length > 1) && standsApart(cells, rows);
    });
    if (start < 0) return undefined;
    const { cells, number } = tail[start];
    const details = `Passed over ${countOf(tail.length - start, "row")} of totals or notes below the data, from ${quote(textOf(filledOf(cells)[0]))} on ${unit} ${number}. If that is data, give ${option("footerRows", 0)}.`;
    return { from: number, issues: [issue("warning", "footer-rows", details)] };
  }

  private fits({ cells }: NumberedRow): boolean {
    return this.given !== undefined || hasShapeOfTotals(cells) || hasShapeOfNote(cells);
  }
}
