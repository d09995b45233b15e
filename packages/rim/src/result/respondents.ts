import { tabulate } from "@w/core/internal";
import type { Plan } from "../plan/plan.js";
import type { Margin, RakeResult } from "../rake-result.js";
import { measureMargins } from "./margins.js";
import { summarize } from "./weight-summary.js";

type Figures = Pick<RakeResult, "margins" | "summary">;

/**
 * The respondents that each row stands for: none if it is excluded, or is kept at 0 by its base weight.
 * `undefined` where no row is of the second kind, so that all who are not excluded are respondents.
 */
export function respondentsByRow({ binding }: Plan): Float64Array | undefined {
  const { baseWeights, frequencies, cells, blockOfCell, excludedBlock, unweightedBlock } = binding;
  if (!baseWeights?.includes(0)) return undefined;
  const respondents = new Float64Array(baseWeights.length);
  let others = 0;
  for (let row = 0; row < respondents.length; row++) {
    const block = blockOfCell[cells.ofRow ? cells.ofRow[row] : row];
    if (block === excludedBlock) continue;
    const people = frequencies ? frequencies[row] : 1;
    if (baseWeights[row] > 0 || block === unweightedBlock) respondents[row] = people;
    else others += people;
  }
  return others > 0 ? respondents : undefined;
}

/** Adds the figures of the respondents alone, where some rows have a base weight of 0. */
export function withRespondents(plan: Plan, weights: Float64Array, { margins, summary }: Figures): Figures {
  const byRow = respondentsByRow(plan);
  if (!byRow) return { margins, summary };
  const { ofRow, size } = plan.binding.cells;
  // With a weight of 1 for each respondent, the weighted figures are their unweighted ones.
  const counted = measureMargins(plan, ofRow ? tabulate([{ codes: ofRow, size }], byRow)[0] : byRow);
  return {
    margins: margins.map((margin, m) => ({
      ...margin,
      respondents: { count: counted[m].weight, unweighted: counted[m].margin.weighted },
    })),
    summary: { ...summary, respondents: summarize(weights, byRow) },
  };
}

/** A margin as it is shown to people, who expect its count and unweighted figure to be of respondents. */
export function marginOfRespondents(margin: Margin): Margin {
  return margin.respondents ? { ...margin, ...margin.respondents } : margin;
}
