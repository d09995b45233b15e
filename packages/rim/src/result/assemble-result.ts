import { notConverged } from "@w/calibrate/internal";
import { type Amounts, arrayOf, kernel } from "@w/core/internal";
import { choiceNotices, choicesOf } from "../choices/describe-choices.js";
import type { PartOutcome } from "../part-outcome.js";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { Plan } from "../plan/plan.js";
import type { RakeResult, WeightSummary } from "../rake-result.js";
import { controlOf } from "../solve-plan.js";
import { describeSteps } from "../steps/describe-steps.js";
import { stepWarnings } from "../steps/step-warnings.js";
import { departuresOf } from "../verdict/departures.js";
import { judge } from "../verdict/judge.js";
import { measureMargins } from "./margins.js";
import { missWarnings } from "./miss-warnings.js";
import { withRespondents } from "./respondents.js";
import { type UnitFactors, rowWeights, unitFactors, unitWeights } from "./spread-weights.js";
import { summarize } from "./weight-summary.js";
import { weightWarnings } from "./weight-warnings.js";

interface Spread {
  readonly weights: Float64Array;
  /** The sum of the final weights in each cell. */
  readonly cellWeights: Float64Array;
  readonly summary: WeightSummary;
}

/** The people in each cell who are not excluded. */
function included({ binding: { counts, blockOfCell, excludedBlock }, blockCounts }: Plan): Amounts {
  if (blockCounts[excludedBlock] === 0) return counts;
  return arrayOf(counts).map((count, c) => (blockOfCell[c] === excludedBlock ? 0 : count));
}

function products(a: Float64Array, b: Amounts): Float64Array {
  const out = new Float64Array(a.length);
  kernel("multiply", out.length, a, b, out);
  return out;
}

/** Where all rows of a cell have one weight, the cells tell everything, and the rows cost a single pass. */
function spreadByCell(plan: Plan, solved: UnitFactors): Spread {
  const { cells, counts, rows, frequencies } = plan.binding;
  const each = unitWeights(solved);
  const isOneEach = cells.size === rows && !frequencies;
  const cellWeights = isOneEach ? each : products(each, counts);
  return {
    weights: cells.spread(each),
    cellWeights,
    summary: summarize(each, included(plan)),
  };
}

function spreadByRow(plan: Plan, solved: UnitFactors): Spread {
  const { cells, frequencies, blockOfCell, excludedBlock } = plan.binding;
  const weights = rowWeights(plan, solved);
  const cellWeights = new Float64Array(cells.size);
  const excludes = plan.blockCounts[excludedBlock] > 0;
  const counted = frequencies?.slice() ?? (excludes ? new Float64Array(weights.length).fill(1) : undefined);
  const { ofRow } = cells;
  for (let row = 0; row < weights.length; row++) {
    const cell = ofRow ? ofRow[row] : row;
    cellWeights[cell] += frequencies ? weights[row] * frequencies[row] : weights[row];
    if (counted && blockOfCell[cell] === excludedBlock) counted[row] = 0;
  }
  return { weights, cellWeights, summary: summarize(weights, counted) };
}

/** Spreads the factors over the rows, and judges success from those final weights on every margin. */
export function assembleResult(plan: Plan, totals: PlanTotals, outcomes: readonly PartOutcome[]): RakeResult {
  const { binding } = plan;
  const spread = binding.baseWeights || binding.households ? spreadByRow : spreadByCell;
  const { weights, cellWeights, summary } = spread(plan, unitFactors(plan, outcomes));
  const measured = measureMargins(plan, cellWeights);
  const maxGap = measured.reduce((most, { gap }) => Math.max(most, Math.abs(gap)), 0);
  const iterations = outcomes.reduce((most, each) => Math.max(most, each.iterations), 0);
  const { tolerance } = controlOf(binding.options);
  const converged = maxGap <= tolerance;
  const isClosest =
    binding.options.closest && outcomes.every(({ status }) => status !== "stalled") && !Number.isNaN(maxGap);
  if (!converged && !isClosest) throw notConverged(iterations, maxGap, tolerance);
  const steps = describeSteps(plan, weights);
  const choices = choicesOf(plan);
  const issues = [
    ...binding.issues,
    ...(choices ? choiceNotices(plan) : []),
    ...(steps ? stepWarnings(binding.steps, steps) : []),
    ...(converged ? [] : missWarnings(measured, tolerance)),
    ...weightWarnings(plan, totals.people, outcomes),
  ];
  const figures = withRespondents(plan, weights, { margins: measured.map(({ margin }) => margin), summary });
  const hasTargets =
    binding.variables.length + binding.means.length + (plan.leftOut?.length ?? 0) > 0 ||
    binding.blocks.some(({ size }) => size !== undefined);
  const departures = departuresOf(plan, measured, { converged, summary: figures.summary, issues });
  return {
    weights,
    verdict: judge(departures, hasTargets),
    converged,
    maxGap,
    iterations,
    margins: figures.margins,
    summary: figures.summary,
    ...(steps && { steps }),
    ...(choices && { choices }),
    issues,
  };
}
