import type { Estimator } from "./estimator.js";

function concatenated(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The figures of `a` and then those of `b` as one estimator, so that a contrast can take one from each. */
export function sideBySide(a: Estimator, b: Estimator): Estimator {
  const [first, second] = [a.fromSums, b.fromSums];
  return {
    size: a.size + b.size,
    valuesAt: (weights) => concatenated(a.valuesAt(weights), b.valuesAt(weights)),
    influence(k, out) {
      if (k < a.size) a.influence(k, out);
      else b.influence(k - a.size, out);
    },
    fromSums: first &&
      second && {
        sums: [...first.sums, ...second.sums],
        values: (sums) =>
          concatenated(
            first.values(sums.slice(0, first.sums.length)),
            second.values(sums.slice(first.sums.length)),
          ),
      },
  };
}
