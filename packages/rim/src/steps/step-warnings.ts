import type { Issue } from "@w/core";
import {
  EXAMPLE_ROWS,
  countOf,
  figure,
  fixed,
  issue,
  listOf,
  option,
  printable,
  quote,
} from "@w/core/internal";
import type { BoundSteps } from "@w/schemes/internal";
import type { LogisticModel } from "./logistic-model.js";
import type { Balance, Step } from "./step.js";
import { answersOf, chainOf } from "./take-steps.js";

/** A factor is large at so many times the step's mean factor. Opt-in samples are seldom near their reference. */
const LARGE = { nonresponse: 2, propensity: 5 };
/** The standardised difference that is commonly taken for imbalance. */
const IMBALANCE = 0.1;

/** Who is in a cell, in the terms of a step. */
function describeCell({ nonresponse }: BoundSteps, models: readonly LogisticModel[], cell: number): string {
  const regression = models.find((model) => model.regression.cells.includes(cell))?.regression;
  if (regression) return answersOf(regression, regression.cells.indexOf(cell));
  return `the class of ${nonresponse?.classes.levels[nonresponse.classes.codes[cell]]}`;
}

function largeFactors(steps: BoundSteps, step: keyof typeof LARGE): Issue[] {
  const { full, responseModels, propensityModels } = chainOf(steps);
  const { masses, counts, cells } = steps;
  const factors = full[step];
  let [before, after, largest] = [0, 0, 0];
  factors.forEach((factor, cell) => {
    if (factor === 0 || counts[cell] === 0) return;
    const mass = masses[cell] * (step === "propensity" ? full.nonresponse[cell] : 1);
    before += mass;
    after += mass * factor;
    if (factor > factors[largest] || counts[largest] === 0) largest = cell;
  });
  const mean = after / before;
  const large = [...factors.keys()].filter((cell) => counts[cell] > 0 && factors[cell] > LARGE[step] * mean);
  if (large.length === 0) return [];
  const count = large.reduce((total, cell) => total + counts[cell], 0);
  const who = describeCell(steps, step === "propensity" ? propensityModels : responseModels, largest);
  const details = `The ${step} factor is more than ${LARGE[step]} times its mean of ${figure(mean, 3)} in ${countOf(count, "row")}, and reaches ${figure(factors[largest], 3)} for ${who}. Large factors make estimates less precise. Pool levels by "merge", use fewer variables, or cap the final weights with ${option("bounds")}.`;
  const rows = large.slice(0, EXAMPLE_ROWS).map((cell) => cells.examples[cell]);
  return [issue("warning", "large-factors", details, { rows })];
}

function imbalance(balance: readonly Balance[]): Issue[] {
  const far = balance.filter(({ final }) => Math.abs(final) > IMBALANCE);
  if (far.length === 0) return [];
  const names = far
    .toSorted((a, b) => Math.abs(b.final) - Math.abs(a.final))
    .map(({ wave, variable, level, final }) => {
      const name = [
        printable(variable),
        level !== null && quote(level),
        wave !== null && `within ${printable(wave)}`,
      ];
      return `${name.filter(Boolean).join(" ")} (${fixed(final, 2)})`;
    });
  const details = `Under the final weights, the sample is more than ${IMBALANCE} standard deviations from the reference in ${listOf(names, 4)}. To close a gap, add a target for that variable.`;
  return [issue("warning", "imbalance", details)];
}

/** Warnings of large factors, and of what is still far from the reference. */
export function stepWarnings(steps: BoundSteps | undefined, described: readonly Step[] = []): Issue[] {
  return described.flatMap((step) => {
    if (!steps || step.kind === "base" || step.kind === "raking") return [];
    return [
      ...largeFactors(steps, step.kind),
      ...(step.kind === "propensity" ? imbalance(step.balance) : []),
    ];
  });
}
