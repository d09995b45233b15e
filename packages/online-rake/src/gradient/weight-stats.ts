/** The distribution of some weights. Every figure is `NaN` while there are none. */
export interface WeightStats {
  min: number;
  max: number;
  mean: number;
  /** The standard deviation, dividing by n. */
  std: number;
  median: number;
  q25: number;
  q75: number;
  /** How many weights lie more than 1.5 interquartile ranges beyond the quartiles. */
  outliersCount: number;
}

/** The mean, and the standard deviation that divides by n. */
export function meanAndSpread(values: ArrayLike<number>, from = 0): { mean: number; std: number } {
  const count = values.length - from;
  let sum = 0;
  for (let i = from; i < values.length; i++) sum += values[i];
  const mean = sum / count;
  let squares = 0;
  for (let i = from; i < values.length; i++) squares += (values[i] - mean) * (values[i] - mean);
  return { mean, std: Math.sqrt(squares / count) };
}

/** Describes the weights, with quantiles by linear interpolation. Sorts them in place. */
export function weightStats(weights: Float64Array): WeightStats {
  weights.sort();
  const [min, q25, median, q75, max] = [0, 0.25, 0.5, 0.75, 1].map((q) => {
    const at = q * (weights.length - 1);
    const below = weights[Math.floor(at)];
    return below + (at % 1) * (weights[Math.ceil(at)] - below);
  });
  const reach = 1.5 * (q75 - q25);
  const outliers = weights.filter((weight) => weight < q25 - reach || weight > q75 + reach);
  return {
    min,
    max,
    ...meanAndSpread(weights),
    median,
    q25,
    q75,
    outliersCount: weights.length > 0 ? outliers.length : NaN,
  };
}
