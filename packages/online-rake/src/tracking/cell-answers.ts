import { damaged, savedCount, savedList, savedNumber, savedRecord } from "../saved-state.js";
import { type ExactSum, addProduct, addWithSquare, lessMultiple, rounded, tidied } from "./exact-sum.js";

/** No sum of squares that could be reached is this large, and products with it stay finite. */
const LARGEST_SUM = 1e120;
/** The codes that have a place in every cell's list. A cell holds few of the others, so they are looked up. */
const FIRST_CODES = 32;

/** Some numbers, summed up. Their mean is `centre + offset`, which holds twice the digits that one number can. */
export interface NumberSummary {
  readonly count: number;
  readonly centre: number;
  readonly offset: number;
  /** The sum of their squared distances from the mean. */
  readonly squares: number;
}

/** A listed answer, and how many rows have it. */
export type ListedCount = [code: number, rows: number];

/** What the rows of one cell answered in one tracked column. */
export class CellAnswers {
  /** The rows with a number that is not listed, and those with such text. */
  numbers = 0;
  texts = 0;
  /** The rows with each of the column's listed answers. */
  #first: number[] = [];
  #later: Map<number, number> | undefined;
  #sum: ExactSum = [];
  #squares: ExactSum = [];

  /** The rows that have an answer. */
  get answered(): number {
    return this.listed().reduce((sum, [, rows]) => sum + rows, this.numbers + this.texts);
  }

  /** The rows with one listed answer. */
  rowsWith(code: number): number {
    return (code < FIRST_CODES ? this.#first[code] : this.#later?.get(code)) ?? 0;
  }

  /** The listed answers that some rows have, in order of their codes. */
  listed(): ListedCount[] {
    const later = this.#later ? [...this.#later].sort(([a], [b]) => a - b) : [];
    return [...this.#first.entries(), ...later].filter(([, rows]) => rows > 0);
  }

  /** The same, and they are taken out. */
  takeListed(): ListedCount[] {
    const listed = this.listed();
    this.#first = [];
    this.#later = undefined;
    return listed;
  }

  addListed(code: number, rows: number): void {
    if (code < FIRST_CODES) {
      while (this.#first.length <= code) this.#first.push(0);
      this.#first[code] += rows;
    } else {
      (this.#later ??= new Map()).set(code, this.rowsWith(code) + rows);
    }
  }

  /** Adds so many rows with a number. A negative count takes them out. */
  addNumber(value: number, rows: number): void {
    this.numbers += rows;
    if (rows === 1 || rows === -1) addWithSquare(this.#sum, this.#squares, value, rows);
    else this.#addRepeated(value, rows);
  }

  #addRepeated(value: number, rows: number): void {
    const square: ExactSum = [];
    addProduct(square, value, value);
    addProduct(this.#sum, rows, value);
    this.#squares = lessMultiple(this.#squares, -rows, square);
  }

  /** Takes in another's answers, apart from the listed ones. */
  addUnlisted(other: CellAnswers): void {
    this.numbers += other.numbers;
    this.texts += other.texts;
    this.#sum = lessMultiple(this.#sum, -1, other.#sum);
    this.#squares = lessMultiple(this.#squares, -1, other.#squares);
  }

  /** The numbers that are not listed. */
  summary(): NumberSummary {
    const count = this.numbers;
    if (count === 0) return { count, centre: 0, offset: 0, squares: 0 };
    const about = (point: number): ExactSum => lessMultiple(this.#sum, point, [count]);
    const rough = rounded(this.#sum) / count;
    const centre = rough + rounded(about(rough)) / count;
    const rest = about(centre);
    const offset = rounded(rest) / count;
    // Σ(x - c)² = Σx² - c Σx - c Σ(x - c)
    const squares = rounded(lessMultiple(lessMultiple(this.#squares, centre, this.#sum), centre, rest));
    return { count, centre, offset, squares: Math.max(0, squares - count * offset * offset) };
  }

  /** Whether numbers with these sums could include `value`. */
  mayHold(value: number): boolean {
    const { count, centre, offset, squares } = this.summary();
    if (count < 2) return count === 1 && value === centre;
    return (value - centre - offset) ** 2 * count <= squares * (count - 1) * (1 + 1e-9);
  }

  save(): Record<string, unknown> {
    const { numbers, texts } = this;
    return {
      counts: this.listed(),
      ...(numbers > 0 && { numbers, sum: tidied(this.#sum), squares: tidied(this.#squares) }),
      ...(texts > 0 && { texts }),
    };
  }

  /** Opens what `save` gave, for a cell of so many `rows` in a column with so many `listed` answers. */
  load(state: unknown, rows: number, listed: number): void {
    const { counts, numbers = 0, texts = 0, sum, squares } = savedRecord(state, "tracked");
    for (const pair of savedList(counts, "counts")) {
      const [code, count] = savedList(pair, "counts", 2);
      this.addListed(savedCount(code, "counts", listed - 1), savedCount(count, "counts"));
    }
    this.numbers = savedCount(numbers, "numbers");
    this.texts = savedCount(texts, "texts");
    if (this.answered > rows) throw damaged("tracked");
    if (this.numbers === 0) return;
    const partsOf = (list: unknown, field: string): ExactSum =>
      savedList(list, field).map((part) => savedNumber(part, field, -LARGEST_SUM, LARGEST_SUM));
    this.#sum = partsOf(sum, "sum");
    this.#squares = partsOf(squares, "squares");
  }
}
