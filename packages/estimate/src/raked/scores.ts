import type { SolvedPlan } from "@w/rim/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { forFullBlocks, forUnweighted, fullBlocksOf } from "./moving-sizes.js";
import { type Fit, makeRegression } from "./regression.js";
import { forSampleShares } from "./sample-shares.js";
import { scoreFormulaOf } from "./score-formula.js";

/** What a raked sample needs for linearised variances. */
export type RakingScores = Required<Pick<WeightedSample, "toScores" | "scoreFormula">>;

/**
 * Linearises a raking. A row's score is its weight times what the calibration variables leave unexplained
 * of its influence value, plus its effect on any target that itself depends on the sample.
 */
export function rakingScores(raking: SolvedPlan): RakingScores {
  const regression = makeRegression(raking);
  const full = fullBlocksOf(raking, regression);
  const unweighted = forUnweighted(raking);
  const corrections = [forFullBlocks(raking, full), unweighted, forSampleShares(raking, full)].filter(
    (each) => each !== undefined,
  );
  const { weights } = raking.result;
  const { ofRow } = raking.plan.units;
  function subtractFit(scores: Float64Array, fit: Fit): void {
    const { fitted } = fit;
    for (let row = 0; row < scores.length; row++)
      scores[row] = weights[row] * (scores[row] - fitted[ofRow ? ofRow[row] : row]);
    for (const correct of corrections) correct(scores, fit);
  }
  return {
    toScores(scores) {
      subtractFit(scores, regression.fit(scores));
    },
    // The correction for unweighted rows depends on their influence values, and not only on the fit.
    scoreFormula: () =>
      unweighted ? undefined : scoreFormulaOf(regression, subtractFit, corrections.length > 0),
  };
}
