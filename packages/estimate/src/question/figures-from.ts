import type { Sums, Tally } from "./question.js";

/** A domain with less than this part of its usual weight has only rounding left in it. */
const VANISHED = 1e-9;

export function emptySums({ figures, values }: Tally): Sums {
  const weights = new Float64Array(figures.size);
  return { weights, moments: values ? new Float64Array(figures.size) : weights };
}

/** A tally's sums under a weight for each row. */
export function sumsOf(tally: Tally, rowWeights: Float64Array): Sums {
  const { codes } = tally.figures;
  const { values } = tally;
  const sums = emptySums(tally);
  const { weights, moments } = sums;
  for (let row = 0; row < codes.length; row++) weights[codes[row]] += rowWeights[row];
  if (values)
    for (let row = 0; row < codes.length; row++) moments[codes[row]] += rowWeights[row] * values[row];
  return sums;
}

/** Each figure, less the tally's origin. A mean or share of a domain with no weight is `NaN`. */
export function figuresFrom({ kind, levels, domains }: Tally, { weights, moments }: Sums): Float64Array {
  const figures = moments.slice(0, -1);
  if (kind === "total") return figures;
  for (let d = 0; d < domains.length; d++) {
    const [first, end] = [d * levels.length, (d + 1) * levels.length];
    let weight = 0;
    for (let k = first; k < end; k++) weight += weights[k];
    const isEmpty = Math.abs(weight) <= VANISHED * Math.abs(domains[d].weight);
    for (let k = first; k < end; k++) figures[k] = isEmpty ? NaN : figures[k] / weight;
  }
  return figures;
}

/** Fills `out` with each row's distance from figure k, where it is in that figure's domain, and otherwise with 0. */
export function deviationsOf(tally: Tally, k: number, centre: number, out: Float64Array): Float64Array {
  const { figures, values, levels } = tally;
  const { codes } = figures;
  const first = k - (k % levels.length);
  const end = first + levels.length;
  for (let row = 0; row < out.length; row++) {
    const figure = codes[row];
    if (figure < first || figure >= end) out[row] = 0;
    else out[row] = (values ? values[row] : Number(figure === k)) - centre;
  }
  return out;
}
