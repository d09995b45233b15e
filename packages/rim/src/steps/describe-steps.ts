import { sum, tabulate } from "@w/core/internal";
import { type BoundSteps, STATUS } from "@w/schemes/internal";
import type { Plan } from "../plan/plan.js";
import { summarize } from "../result/weight-summary.js";
import { balanceOf } from "./balance.js";
import type { NonresponseStep, PropensityStep, Step, StepFigures } from "./step.js";
import type { StepChain } from "./step-chain.js";
import { chainOf } from "./take-steps.js";

/** Each row's base weight times its cell's factor. */
function weightsAfter({ baseWeights, cells }: BoundSteps, factors: Float64Array): Float64Array {
  return baseWeights.map((weight, row) => weight * factors[cells.codes[row]]);
}

/** The figures of a step that leaves these weights, and multiplied each by `factorOf` its row. */
function figuresOf(weights: Float64Array, factorOf: (row: number) => number): StepFigures {
  const hasWeight = new Float64Array(weights.length);
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] === 0) continue;
    hasWeight[row] = 1;
    const factor = factorOf(row);
    if (factor < min) min = factor;
    if (factor > max && factor < Infinity) max = factor;
  }
  const { rows, efficiency } = summarize(weights, hasWeight);
  return { rows, efficiency, factors: { min, max } };
}

/** Respondents over the eligible, given the amount at each `STATUS`. */
function responseRate(amounts: Float64Array): number {
  const eligible = amounts[STATUS.respondent] + amounts[STATUS.nonrespondent];
  const known = eligible + amounts[STATUS.ineligible];
  return amounts[STATUS.respondent] / (eligible * (1 + amounts[STATUS.unknown] / known));
}

function describeNonresponse({ steps, full }: StepChain): NonresponseStep[] {
  const { nonresponse, definitions, cells, statuses, fieldwork, counts } = steps;
  if (!nonresponse) return [];
  const { classes, models } = nonresponse;
  const weights = weightsAfter(steps, full.nonresponse);
  const responding = counts.map((count, cell) => (statuses[cell] === STATUS.respondent ? count : 0));
  const [[rows], [respondents]] = [tabulate([classes], counts), tabulate([classes], responding)];
  const factors = new Float64Array(classes.size);
  responding.forEach((count, cell) => count > 0 && (factors[classes.codes[cell]] = full.nonresponse[cell]));
  const listed = classes.levels.map((name, c) => ({
    name: name ?? "",
    rows: rows[c],
    respondents: respondents[c],
    factor: factors[c],
  }));
  return [
    {
      kind: "nonresponse",
      ...figuresOf(weights, (row) => full.nonresponse[cells.codes[row]]),
      method: models ? "model" : "classes",
      variables: definitions.nonresponse?.model ?? definitions.nonresponse?.classes ?? [],
      counts: {
        respondents: fieldwork.counts[STATUS.respondent],
        nonrespondents: fieldwork.counts[STATUS.nonrespondent],
        ineligible: fieldwork.counts[STATUS.ineligible],
        unknown: fieldwork.counts[STATUS.unknown],
      },
      responseRate: responseRate(fieldwork.counts),
      weightedResponseRate: responseRate(fieldwork.masses),
      total: sum(weights),
      classes: models ? [] : listed.filter((each) => each.respondents > 0),
    },
  ];
}

function describePropensity({ steps, full }: StepChain, finalWeights: Float64Array): PropensityStep[] {
  const { propensity, definitions, cells, masses } = steps;
  if (!propensity) return [];
  const stages = [
    ...[full.nonresponse, full.both].map((factors) => masses.map((mass, cell) => mass * factors[cell])),
    tabulate([cells], finalWeights)[0],
  ];
  return [
    {
      kind: "propensity",
      ...figuresOf(weightsAfter(steps, full.both), (row) => full.propensity[cells.codes[row]]),
      variables: definitions.propensity?.on ?? [],
      referenceRows: propensity.referenceRows,
      balance: propensity.models.flatMap((regression) => balanceOf(regression, stages)),
    },
  ];
}

/** Whether anything is asked of the weights after the steps, apart from their total. */
function isRaked(
  before: Float64Array,
  after: Float64Array,
  scale: number,
  { variables, means }: Plan["binding"],
): boolean {
  const hasMoved = (weight: number, row: number): boolean =>
    Math.abs(weight * scale - before[row]) > 1e-9 * before[row];
  return variables.length + means.length > 0 || after.some(hasMoved);
}

/** What each step did, from the base weights to the final `weights`; `undefined` for a scheme that only rakes. */
export function describeSteps({ binding }: Plan, weights: Float64Array): Step[] | undefined {
  const { steps } = binding;
  if (!steps) return undefined;
  const chain = chainOf(steps);
  const before = weightsAfter(steps, chain.full.both);
  const scale = sum(before) / sum(weights);
  const described: Step[] = [
    { kind: "base", ...figuresOf(steps.baseWeights, (row) => steps.baseWeights[row]) },
    ...describeNonresponse(chain),
    ...describePropensity(chain, weights),
  ];
  if (isRaked(before, weights, scale, binding))
    described.push({ kind: "raking", ...figuresOf(weights, (row) => (weights[row] * scale) / before[row]) });
  return described;
}
