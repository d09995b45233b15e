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

const RUN_OF_ONES = new Ones(2 ** 14);

/** Visits the amounts in order, as one array or as several short ones, so that ones need not be written out. */
export function forAmountRuns(amounts: Amounts, visit: (run: Float64Array, start: number) => void): void {
  if (amounts instanceof Ones) {
    for (let start = 0; start < amounts.length; start += RUN_OF_ONES.length)
      visit(RUN_OF_ONES.array.subarray(0, amounts.length - start), start);
  } else {
    visit(amounts, 0);
  }
}

/** The amounts from `start` up to `end`, without a copy. */
export function amountsBetween(amounts: Amounts, start: number, end: number): Amounts {
  return amounts instanceof Ones
    ? new Ones(Math.min(end, amounts.length) - start)
    : amounts.subarray(start, end);
}
