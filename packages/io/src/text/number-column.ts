import { type Column, WeightingError } from "@w/core";
import { type DecimalMark, isMissing, issue, markShownBy, option, quote, readingsOf } from "@w/core/internal";
import { grown } from "./grow.js";

/** What is known of a file's decimal mark before a column is read. */
export interface DecimalClues {
  /** The mark that the user gave. */
  readonly given?: DecimalMark;
  /** The mark to take where a column does not show its own. Without one, "1.200" is ambiguous. */
  readonly usual?: DecimalMark;
  /** Whether the rest of the file shows `usual`, so that even a mark before three digits can be read by it. */
  readonly shown?: boolean;
}

const [SETTLED, POINT_THEN_THREE, COMMA_THEN_THREE, NOT_A_NUMBER] = [0, 1, 2, 3];

/** The phrase in the notice for numbers that were read by a mark. */
export function markPhrase(mark: DecimalMark): string {
  return `${mark === "," ? "decimal commas" : "commas between thousands"} (${option("decimal")})`;
}

/** What to say of a number like "1,200" that nothing else in the file explains. */
export function ambiguousNumber(spelling: string): string {
  const readings = readingsOf(spelling);
  const choice = (mark: DecimalMark): string => `${String(readings[mark])} with ${option("decimal", mark)}`;
  return `${quote(spelling)} is ambiguous: it is ${choice(".")}, and ${choice(",")}. Say which is meant.`;
}

/**
 * Gathers a column of numbers that may be written as text, in one pass. A cell such as "1,200" is held
 * as a fraction until the whole column has shown which mark is its decimal one.
 */
export class NumberColumn {
  private values = new Float64Array(1024);
  private kinds = new Uint8Array(1024);
  private rows = 0;
  /** Whatever is not a number, such as "NA". Its row holds its index here. */
  private readonly others = new Map<unknown, number>();
  private readonly firstWith = new Map<DecimalMark | "either", { row: number; spelling: string }>();
  private hasThousandsCommas = false;

  constructor(
    private readonly name: string,
    private readonly clues: DecimalClues,
  ) {}

  /** Whether a mark is known to be a decimal one here, so that `addNumber` may be given numbers spelled with it. */
  uses(mark: DecimalMark): boolean {
    return this.clues.given ? this.clues.given === mark : this.firstWith.has(mark);
  }

  addNumber(value: number, kind: number = SETTLED): void {
    if (this.rows === this.values.length) {
      this.values = grown(this.values, this.rows + 1);
      this.kinds = grown(this.kinds, this.rows + 1);
    }
    this.kinds[this.rows] = kind;
    this.values[this.rows++] = value;
  }

  add(cell: unknown): void {
    if (typeof cell === "number") this.addNumber(cell);
    else if (isMissing(cell)) this.addNumber(NaN);
    else if (typeof cell !== "string" || !this.addSpelling(cell)) {
      const index = this.others.get(cell) ?? this.others.size;
      this.others.set(cell, index);
      this.addNumber(index, NOT_A_NUMBER);
    }
  }

  private addSpelling(spelling: string): boolean {
    const readings = readingsOf(spelling);
    const mark = this.clues.given ?? markShownBy(readings);
    const value = readings[mark ?? (spelling.includes(",") ? "," : ".")];
    if (value === undefined) return false;
    const ambiguous = mark === undefined && readings["."] !== readings[","];
    const clue = ambiguous ? "either" : mark;
    if (clue && !this.firstWith.has(clue)) this.firstWith.set(clue, { row: this.rows, spelling });
    const comma = spelling.includes(",");
    this.hasThousandsCommas ||= ambiguous && comma;
    this.addNumber(value, !ambiguous ? SETTLED : comma ? COMMA_THEN_THREE : POINT_THEN_THREE);
    return true;
  }

  private refuse(details: string, rows: number[]): never {
    const problem = issue("error", "ambiguous-number", details, { variable: this.name, rows });
    throw new WeightingError("invalid-input", [problem]);
  }

  private decimalMark(): DecimalMark {
    const [point, comma, either] = ([".", ",", "either"] as const).map((clue) => this.firstWith.get(clue));
    if (point && comma) {
      const details = `${quote(point.spelling)} and ${quote(comma.spelling)} have different decimal marks. Write all of the column's numbers one way.`;
      this.refuse(details, [point.row, comma.row]);
    }
    if (point ?? comma) return comma ? "," : ".";
    if (!either) return ".";
    const { usual, shown } = this.clues;
    if (!usual || (this.hasThousandsCommas && !shown))
      this.refuse(ambiguousNumber(either.spelling), [either.row]);
    return usual;
  }

  /** The column: a `Float64Array`, or an array if some cells are not numbers. Any guess is noted in `detected`. */
  finish(detected: string[]): Column {
    const { kinds } = this;
    const values = this.values.subarray(0, this.rows);
    const mark = this.clues.given ?? this.decimalMark();
    const thousands = mark === "." ? COMMA_THEN_THREE : POINT_THEN_THREE;
    for (let i = 0; i < values.length; i++)
      if (kinds[i] === thousands) values[i] = Math.round(1000 * values[i]);
    const others = [...this.others.keys()];
    if (!this.clues.given && (mark === "," || this.hasThousandsCommas)) detected.push(markPhrase(mark));
    if (others.length === 0) return values;
    return Array.from(values, (value, i) => (kinds[i] === NOT_A_NUMBER ? others[value] : value));
  }
}

/** Reads cells that are already in memory as numbers, noting any guess in `detected`. */
export function numbersIn(
  cells: readonly unknown[],
  name: string,
  clues: DecimalClues,
  detected: string[],
): Column {
  const numbers = new NumberColumn(name, clues);
  for (const cell of cells) numbers.add(cell);
  return numbers.finish(detected);
}
