import type { Factor } from "@w/core/internal";
import { denseDesign } from "./dense-design.js";
import type { DesignMatrix } from "./design.js";
import { indicatorGram } from "./indicator-gram.js";
import { Indicators } from "./indicators.js";

/**
 * A design whose columns are an indicator for each level of each factor, in order, and then the
 * numeric columns. With the factor of most levels first, the solver's factorisation is cheapest.
 */
export function codedDesign(
  factors: readonly Factor[],
  numeric: readonly Float64Array[],
  units: number,
): DesignMatrix {
  const levels = factors.reduce((sum, factor) => sum + factor.size, 0);
  const size = levels + numeric.length;
  const dense = denseDesign(numeric, units);
  let addIndicatorGram: DesignMatrix["gram"] | undefined;
  const indicators = new Indicators(factors, units);

  function totals(weights: Float64Array, out: Float64Array): void {
    indicators.addTotals(weights, out.fill(0));
    if (numeric.length > 0) dense.totals(weights, out.subarray(levels));
  }

  return {
    units,
    size,
    gramCost: factors.length / 2 + numeric.length,
    levels: numeric.length === 0 && factors.length > 0 ? indicators : undefined,
    totals,
    apply(multipliers, out) {
      dense.apply(multipliers.subarray(levels), out);
      indicators.addScores(multipliers, out);
    },
    gram(weights, out) {
      (addIndicatorGram ??= indicatorGram(factors, units, size))(weights, out);
      numeric.forEach((values, k) => {
        const products = new Float64Array(units);
        for (let i = 0; i < units; i++) products[i] = weights[i] * values[i];
        totals(products, out.subarray((levels + k) * size, (levels + k + 1) * size));
      });
    },
  };
}
