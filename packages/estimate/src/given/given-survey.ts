import { type TableView, option, sum } from "@w/core/internal";
import { EMPTY_DEFINITION, IssueList, isName } from "@w/schemes/internal";
import { refuse } from "../refuse.js";
import { selectRows } from "../request/pick-rows.js";
import { findClusters } from "../sample/clusters.js";
import { type DesignedSample, surveyOf } from "../sample/survey.js";
import type { Reweighter, SampleRows, WeightedSample } from "../sample/weighted-sample.js";
import { readReplicates } from "./read-replicates.js";
import { readWeights } from "./read-weights.js";
import { type DesignFromWeightsOptions, readWeightsOptions } from "./weights-options.js";

/** What brings weights with some sum up to `total`, if one was given. */
function factorTo(total: number | undefined, weight: number): number {
  return total === undefined || weight === 0 ? 1 : total / weight;
}

function scaleTo(total: number | undefined, weights: Float64Array): Float64Array {
  if (total === undefined) return weights;
  const factor = factorTo(total, sum(weights));
  for (let row = 0; row < weights.length; row++) weights[row] *= factor;
  return weights;
}

/** Weights that are given cannot be made again, so a replicate only multiplies them. All its rows are one pool. */
function multiplying(weights: Float64Array, total: number | undefined): Reweighter {
  return {
    reweight(multipliers) {
      for (let row = 0; row < weights.length; row++) multipliers[row] *= weights[row];
      return { weights: scaleTo(total, multipliers) };
    },
    remedy: `Use ${option("variance", "linearized")}.`,
    pooled: {
      pools: { size: 1, ofRow: new Int32Array(weights.length), masses: weights },
      cost: 1,
      factorsFor: (_, totals) => ({ factors: Float64Array.of(factorTo(total, totals().masses[0])) }),
    },
  };
}

/** A sample whose weights are taken as they are. */
export function givenSample(rows: SampleRows, weights: Float64Array): WeightedSample {
  const { total } = rows.definition.options;
  let reweighter: Reweighter | undefined;
  return {
    ...rows,
    weights,
    sumsToPopulation: true,
    targetLevels: () => [],
    toScores(influence) {
      for (let row = 0; row < weights.length; row++) influence[row] *= weights[row];
      if (total === undefined) return;
      // Under a fixed total, what one row gains is taken from all in proportion.
      const mean = sum(influence) / total;
      for (let row = 0; row < weights.length; row++) influence[row] -= weights[row] * mean;
    },
    scoreFormula: () => ({ size: 0, term: () => undefined, solve: () => undefined }),
    reweighter: () => (reweighter ??= multiplying(weights, total)),
  };
}

/** Checks the weights that a table has, the options and the design together. */
export function givenSurvey(view: TableView, options: DesignFromWeightsOptions): DesignedSample {
  const issues = new IssueList();
  const request = readWeightsOptions(options, issues);
  const { shared, sampling } = request;
  const definition = { ...EMPTY_DEFINITION, options: shared };
  const everyRow = { view, definition, included: new Uint8Array(view.rows).fill(1), households: undefined };
  const { inside } = selectRows(givenSample(everyRow, new Float64Array(view.rows)), shared.where, issues);
  const weights = readWeights(view, request, inside, issues);
  const supplied =
    sampling.variance === "supplied" ? readReplicates(view, request, weights, issues) : undefined;
  if (!weights || issues.errors.length > 0) return refuse(issues);

  const rows = { ...everyRow, included: inside.map((_, row) => Number(weights[row] > 0)) };
  const found = findClusters(rows, sampling, issues);
  if (!found || issues.errors.length > 0) return refuse(issues);
  for (const each of [{ weights }, ...(supplied ?? [])]) scaleTo(shared.total, each.weights);
  const clusters = supplied ? { ...found, mostDegreesOfFreedom: supplied.length - 1 } : found;
  return surveyOf({
    sample: givenSample(rows, weights),
    clusters,
    sampling,
    supplied,
    weightColumns: [request.weight, ...(supplied ?? []).map(({ column }) => column)].filter(isName),
    issues: issues.toArray(),
  });
}
