import { checkNumber } from "./check-input.js";
import type { GapOptions } from "./column-options.js";
import { damaged } from "./saved-state.js";
import { TDigest } from "./t-digest.js";

/** The options of the normalisers that work from quantiles. */
export interface DigestOptions extends GapOptions {
  /** The values kept for each column, from 10 to 100,000. Up to so many rows, quantiles are exact. Default 1000. */
  readonly maxCentroids?: number;
}

/** The distribution of each column. */
export class ColumnDigests {
  readonly maxCentroids: number;
  readonly columns: readonly TDigest[];

  constructor(nDim: number, { maxCentroids = 1000 }: DigestOptions) {
    this.maxCentroids = checkNumber(
      "maxCentroids",
      maxCentroids,
      "a whole number from 10 to 100000",
      (count) => Number.isInteger(count) && count >= 10 && count <= 1e5,
    );
    this.columns = Array.from({ length: nDim }, () => new TDigest(maxCentroids));
  }

  reset(): void {
    for (const digest of this.columns) digest.reset();
  }

  add(row: Float64Array, weight: number): void {
    for (let j = 0; j < row.length; j++) if (!Number.isNaN(row[j])) this.columns[j].add(row[j], weight);
  }

  merge(other: ColumnDigests): void {
    for (const [j, digest] of this.columns.entries()) digest.merge(other.columns[j]);
  }

  save(): Record<string, unknown> {
    const singles = this.columns.map((digest) => digest.saveSingles());
    return {
      digests: this.columns.map((digest) => digest.save()),
      ...(singles.some(Boolean) && { singles }),
    };
  }

  load({ digests, singles }: Record<string, unknown>): void {
    const { length } = this.columns;
    const listed = (field: string, list: unknown): unknown[] => {
      if (Array.isArray(list) && list.length === length) return list;
      throw damaged(field, `must be a list of length ${length}`);
    };
    const marks = singles === undefined ? [] : listed("singles", singles);
    for (const [j, saved] of listed("digests", digests).entries()) this.columns[j].load(saved, marks[j]);
  }
}
