import type { DecimalMark } from "@w/core/internal";
import type { Column } from "@w/core";
import type { Batch } from "../format.js";
import { couldBeChoices } from "../text/spelled-number.js";

/** Some rows of delimited text, by column. */
export interface TextBatch extends Batch {
  readonly columns: readonly (readonly string[])[];
}

/** Spreadsheets and doubles both keep this many digits. A longer whole number is an identifier. */
const EXACT_DIGITS = 15;
const DECIMAL = /^-?(0|[1-9]\d*)(?:\.(\d+))?$/;

/** Tells whether a column holds only numbers that lose nothing by being stored as numbers. */
class NumberTest {
  /** Whether each is written as briefly as can be. */
  private isBrief = true;
  /** The decimal places, if all have the same: then "1.50" cannot be a code apart from "1.5". */
  private places: number | "unknown" | "mixed" = "unknown";
  private hasFractions = false;
  private mayBeChoices = true;

  constructor(private readonly mark: DecimalMark | undefined) {}

  get hasFailed(): boolean {
    return !this.isBrief && this.places === "mixed";
  }

  get hasPassed(): boolean {
    return !this.hasFailed && this.places !== "unknown" && !(this.hasFractions && this.mayBeChoices);
  }

  add(cell: string): void {
    if (cell === "") return;
    const marked = /[.,]/.exec(cell)?.[0];
    const text = marked === undefined ? cell : marked === this.mark ? cell.replace(",", ".") : "";
    const number = Number(text);
    const parts: readonly (string | undefined)[] | null = DECIMAL.exec(text);
    const places = parts?.[2]?.length ?? 0;
    const isExact = parts !== null && (parts[1]?.length ?? 0) + places <= EXACT_DIGITS && text !== "-0";
    this.isBrief &&= String(number) === text && Math.abs(number) < 10 ** EXACT_DIGITS;
    this.places = isExact && (this.places === "unknown" || this.places === places) ? places : "mixed";
    if (marked === undefined) return;
    this.hasFractions = true;
    this.mayBeChoices &&= couldBeChoices(cell);
  }
}

/**
 * Delimited text for a format that has types, found by a pass of its own. A column of plain numbers becomes
 * numbers. One with any other cell, such as "01", "1,200" or "NA", stays text throughout.
 */
export async function withNumbers(
  batches: () => AsyncIterable<TextBatch>,
  mark: DecimalMark | undefined,
): Promise<() => AsyncIterable<Batch>> {
  const tests: NumberTest[] = [];
  for await (const { columns } of batches()) {
    columns.forEach((cells, j) => {
      const test = (tests[j] ??= new NumberTest(mark));
      for (let i = 0; i < cells.length && !test.hasFailed; i++) test.add(cells[i]);
    });
    if (tests.every(({ hasFailed }) => hasFailed)) break;
  }
  const typed = (cells: readonly string[], j: number): Column =>
    tests.at(j)?.hasPassed
      ? cells.map((cell) => (cell === "" ? null : Number(cell.replace(",", "."))))
      : cells;
  return async function* () {
    for await (const { rows, columns } of batches()) yield { rows, columns: columns.map(typed) };
  };
}
