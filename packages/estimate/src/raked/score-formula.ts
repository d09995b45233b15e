import type { ScoreFormula } from "../sample/weighted-sample.js";
import type { Fit, CalibrationRegression } from "./regression.js";

/** A figure costs the square of the coefficients, so with more than this a pass over the rows is no slower. */
const MOST_COEFFICIENTS = 300;
/** Targets that move with the sample give every row an effect on every coefficient, and all of those are held. */
const MOST_DENSE_EFFECTS = 2e7;

/** Writes a raking's scores as a formula. `subtractFit` turns influence values into scores, given their fit. */
export function scoreFormulaOf(
  regression: CalibrationRegression,
  subtractFit: (scores: Float64Array, fit: Fit) => void,
  isDense: boolean,
): ScoreFormula | undefined {
  const { size, weights } = regression;
  if (size > MOST_COEFFICIENTS || (isDense && size * weights.length > MOST_DENSE_EFFECTS)) return undefined;
  return {
    size,
    solve: regression.solve,
    term(k, load, effect) {
      const coefficients = new Float64Array(size);
      coefficients[k] = 1;
      const fit = regression.fitOf(coefficients);
      regression.weigh(fit, load);
      subtractFit(effect.fill(0), fit);
    },
  };
}
