/**
 * So many ones, as the counts of rows that all differ are. Writing them to fresh memory costs as much as several
 * passes over the rows, so that waits until something needs the array.
 */
export class Ones {
  readonly length: number;
  #array: Float64Array | undefined;

  constructor(length: number) {
    this.length = length;
  }

  get array(): Float64Array {
    return (this.#array ??= new Float64Array(this.length).fill(1));
  }
}

/** A count or a weight for each row, cell or unit. */
export type Amounts = Float64Array | Ones;

/** Some amounts as an array, which is not a copy. */
export function arrayOf(amounts: Amounts): Float64Array {
  return amounts instanceof Ones ? amounts.array : amounts;
}
