// The loops over every cell that make up a step. Their bodies are so short that the loop itself would cost as
// much, so each takes four cells at a time. Arrays are padded to suit, with cells that weigh nothing.

/** Just short of where the exponential overflows. */
const LARGEST_EXPONENT = 0.99 * Math.log(Number.MAX_VALUE);

/** Each cell's index into a small table. */
interface Coded {
  readonly codes: Int32Array;
  readonly table: Float64Array;
}

/** Adds each cell's entry of the table to `out`, or overwrites `out` if this is the `first` term. */
export function addLookups({ codes, table }: Coded, out: Float64Array, size: number, first: boolean): void {
  for (let c = 0; c < size; c += 4) {
    out[c] = table[codes[c]] + (first ? 0 : out[c]);
    out[c + 1] = table[codes[c + 1]] + (first ? 0 : out[c + 1]);
    out[c + 2] = table[codes[c + 2]] + (first ? 0 : out[c + 2]);
    out[c + 3] = table[codes[c + 3]] + (first ? 0 : out[c + 3]);
  }
}

/** Adds `slope * (value - centre)` to `out`, or overwrites `out` if this is the `first` term. */
export function addLine(
  values: Float64Array,
  [slope, centre]: readonly [number, number],
  out: Float64Array,
  size: number,
  first: boolean,
): void {
  for (let c = 0; c < size; c += 4) {
    out[c] = slope * (values[c] - centre) + (first ? 0 : out[c]);
    out[c + 1] = slope * (values[c + 1] - centre) + (first ? 0 : out[c + 1]);
    out[c + 2] = slope * (values[c + 2] - centre) + (first ? 0 : out[c + 2]);
    out[c + 3] = slope * (values[c + 3] - centre) + (first ? 0 : out[c + 3]);
  }
}

/** Writes the sum of the weights under each code into the table, and returns the sum of all. */
export function sumByCode({ codes, table }: Coded, weights: Float64Array, size: number): number {
  for (let k = 0; k < table.length; k++) table[k] = 0;
  for (let c = 0; c < size; c += 4) {
    table[codes[c]] += weights[c];
    table[codes[c + 1]] += weights[c + 1];
    table[codes[c + 2]] += weights[c + 2];
    table[codes[c + 3]] += weights[c + 3];
  }
  let total = 0;
  for (let k = 0; k < table.length; k++) total += table[k];
  return total;
}

/** The sum of the weights, and the weighted sum of the values. */
export function sumOfValues(
  values: Float64Array,
  weights: Float64Array,
  size: number,
): [total: number, sum: number] {
  let total = 0;
  let sum = 0;
  for (let c = 0; c < size; c += 4) {
    const w0 = weights[c];
    const w1 = weights[c + 1];
    const w2 = weights[c + 2];
    const w3 = weights[c + 3];
    total += w0 + w1 + (w2 + w3);
    sum += w0 * values[c] + w1 * values[c + 1] + (w2 * values[c + 2] + w3 * values[c + 3]);
  }
  return [total, sum];
}

/** The factor of a multiplicative step. */
export function factorFor(rate: number, gradient: number): number {
  const exponent = -rate * gradient;
  return Math.exp(Math.abs(exponent) < LARGEST_EXPONENT ? exponent : Math.sign(exponent) * LARGEST_EXPONENT);
}

/** The least and the greatest weight. */
export interface WeightLimits {
  readonly min: number;
  readonly max: number;
}

export function clip(weight: number, min: number, max: number): number {
  return weight < min ? min : weight > max ? max : weight;
}
