import type { Estimator } from "../estimators/estimator.js";
import { perWeight } from "../estimators/weighted-sums.js";
import type { Banner } from "./banner.js";
import { sumsByGroup } from "./banner-sums.js";
import type { Outcomes } from "./table-question.js";

/**
 * Every figure of a book as one estimator, line by line and then column by column, so that each replicate is
 * weighted once for them all. `onPass` is called for each replicate, and for each figure's influence values.
 */
export function bookEstimator(
  banner: Banner,
  questions: readonly Outcomes[],
  weights: Float64Array,
  onPass: () => void,
): Estimator {
  const width = banner.columns.length;
  const everybody = { codes: new Uint8Array(weights.length), size: 1 };
  const weightsOf = ({ base }: Outcomes, under: Float64Array): Float64Array =>
    sumsByGroup(banner, { rows: base }, under, everybody);
  const bases = questions.map((question) =>
    Array.from(weightsOf(question, weights), (weight) => ({ weight })),
  );
  const lines = questions.flatMap(({ base, lines: own }, q) => own.map((line) => ({ ...line, base, q })));

  function valuesAt(under: Float64Array): Float64Array {
    onPass();
    const baseWeights = questions.map((question) => weightsOf(question, under));
    const values = new Float64Array(lines.length * width);
    lines.forEach((line, k) => {
      const sums = sumsByGroup(banner, line, under, everybody);
      for (let column = 0; column < width; column++)
        values[k * width + column] = perWeight(
          sums[column],
          baseWeights[line.q][column],
          bases[line.q][column],
        );
    });
    return values;
  }

  let figures: Float64Array | undefined;
  return {
    size: lines.length * width,
    valuesAt,
    influence(k, out) {
      onPass();
      const [{ base, rows, values, q }, column] = [lines[Math.floor(k / width)], k % width];
      const [figure, { weight }] = [(figures ??= valuesAt(weights))[k], bases[q][column]];
      out.fill(0);
      for (const { codes, slotsOf } of banner.layers) {
        const isIn = slotsOf.map((slots) => slots.includes(column));
        if (!isIn.includes(true)) continue;
        for (const row of base) if (isIn[codes[row]]) out[row] = -figure / weight;
        for (const row of rows) if (isIn[codes[row]]) out[row] += (values ? values[row] : 1) / weight;
      }
    },
  };
}
