import type { Estimator } from "./estimator.js";

/** A multiple of one of an estimator's figures. */
interface Multiple {
  readonly figure: number;
  readonly times: number;
}

/** An estimator whose figures are sums of multiples of another's, as a difference is. */
export function combinationsOf(estimator: Estimator, sums: readonly (readonly Multiple[])[]): Estimator {
  const combined = (values: Float64Array): Float64Array =>
    Float64Array.from(sums, (terms) =>
      terms.reduce((sum, { figure, times }) => sum + times * values[figure], 0),
    );
  const { fromSums } = estimator;
  let part: Float64Array | undefined;
  return {
    size: sums.length,
    valuesAt: (weights) => combined(estimator.valuesAt(weights)),
    fromSums: fromSums && { sums: fromSums.sums, values: (each) => combined(fromSums.values(each)) },
    influence(k, out) {
      part ??= new Float64Array(out.length);
      out.fill(0);
      for (const { figure, times } of sums[k]) {
        estimator.influence(figure, part);
        for (let row = 0; row < out.length; row++) out[row] += times * part[row];
      }
    },
  };
}
