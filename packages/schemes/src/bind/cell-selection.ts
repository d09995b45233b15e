import {
  type Amounts,
  type Cells,
  type Codes,
  EXAMPLE_ROWS,
  type Factor,
  arrayOf,
  tabulate,
} from "@w/core/internal";

export const EXCLUDED = 1;
export const UNWEIGHTED = 2;

/** Which cells are still to be weighted, and how many people each holds. */
export class CellSelection {
  readonly size: number;
  /** The people in each cell, whether it is weighted or not. */
  readonly counts: Amounts;
  /** The people in each cell that is still to be weighted, and 0 for the others. */
  people: Amounts;
  /** 0, `EXCLUDED` or `UNWEIGHTED` for each cell; `undefined` while every cell is to be weighted. */
  fates: Uint8Array | undefined;
  readonly #cells: Pick<Cells, "ofRow">;
  readonly #frequencies: Float64Array | undefined;

  constructor(cells: Pick<Cells, "size" | "ofRow" | "counts">, frequencies?: Float64Array) {
    this.size = cells.size;
    this.#cells = cells;
    this.#frequencies = frequencies;
    this.counts = this.people = frequencies ? this.sumByCell(frequencies) : cells.counts;
    // A cell that stands for nobody belongs in no block.
    if (frequencies?.includes(0))
      this.remove(
        Uint8Array.from(arrayOf(this.counts), (count) => Number(count === 0)),
        [0, 1],
        EXCLUDED,
      );
  }

  get ofRow(): Int32Array | undefined {
    return this.#cells.ofRow;
  }

  /** Whether nobody is left to be weighted. */
  get isEmpty(): boolean {
    return this.fates ? !this.fates.includes(0) : this.size === 0;
  }

  /** Sums a value of each row within cells. Where rows are cells, the result is `values` itself. */
  sumByCell(values: Float64Array): Float64Array {
    return this.ofRow ? tabulate([{ codes: this.ofRow, size: this.size }], values)[0] : values;
  }

  /** The people in each cell who are still to be weighted, and whose base weight is above 0. */
  respondents(baseWeights: Float64Array): Float64Array {
    return this.sumByCell(baseWeights.map((base, row) => (base > 0 ? this.weightedIn(row) : 0)));
  }

  /** The people still to be weighted at each code of a factor on the cells. */
  count(factor: Factor): Float64Array {
    return tabulate([factor], this.people)[0];
  }

  /** Marks the cells whose code is flagged as `EXCLUDED` or `UNWEIGHTED`, unless they are marked already. */
  remove(codes: Codes, flagged: ArrayLike<number>, fate: number): void {
    if (!this.fates) this.people = arrayOf(this.counts).slice();
    const fates = (this.fates ??= new Uint8Array(this.size));
    const people = arrayOf(this.people);
    const flags = Uint8Array.from(flagged);
    for (let cell = 0; cell < fates.length; cell++) {
      if (flags[codes[cell]] === 0 || fates[cell] !== 0) continue;
      fates[cell] = fate;
      people[cell] = 0;
    }
  }

  /** The people in a row who are still to be weighted. */
  weightedIn(row: number): number {
    return this.fates?.[this.ofRow ? this.ofRow[row] : row] ? 0 : (this.#frequencies?.[row] ?? 1);
  }

  /**
   * Example rows for messages: for each list of codes in `topics`, the first few rows still to be weighted that
   * have one of them.
   */
  exampleRows({ codes, size }: Factor, topics: readonly (readonly number[])[]): number[][] {
    const topicOf = new Int32Array(size).fill(-1);
    topics.forEach((members, topic) => {
      for (const code of members) topicOf[code] = topic;
    });
    const examples = topics.map((): number[] => []);
    const [{ ofRow }, people] = [this, arrayOf(this.people)];
    const rows = ofRow?.length ?? this.size;
    for (let row = 0, wanted = EXAMPLE_ROWS * topics.length; row < rows && wanted > 0; row++) {
      const cell = ofRow ? ofRow[row] : row;
      const topic = topicOf[codes[cell]];
      if (topic < 0 || people[cell] === 0 || examples[topic].length === EXAMPLE_ROWS) continue;
      examples[topic].push(row);
      wanted--;
    }
    return examples;
  }
}
