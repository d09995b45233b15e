import type { SolvedPlan } from "@w/rim/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { forFullBlocks, forUnweighted, fullBlocksOf } from "./moving-sizes.js";
import { makeRegression } from "./regression.js";
import { forSampleShares } from "./sample-shares.js";

/**
 * Linearises a raking. A row's score is its weight times what the calibration variables leave unexplained
 * of its influence value, plus its effect on any target that itself depends on the sample.
 */
export function rakingScores(raking: SolvedPlan): WeightedSample["toScores"] {
  const regression = makeRegression(raking);
  const full = fullBlocksOf(raking, regression);
  const corrections = [
    forFullBlocks(raking, full),
    forUnweighted(raking),
    forSampleShares(raking, full),
  ].filter((each) => each !== undefined);
  const { weights } = raking.result;
  const { ofRow } = raking.plan.units;
  return (scores) => {
    const fit = regression.fit(scores);
    const { fitted } = fit;
    for (let row = 0; row < scores.length; row++)
      scores[row] = weights[row] * (scores[row] - fitted[ofRow ? ofRow[row] : row]);
    for (const correct of corrections) correct(scores, fit);
  };
}
