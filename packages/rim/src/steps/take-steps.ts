import { figure, listOf, printable, quote } from "@w/core/internal";
import type { BoundSteps, IssueList, LogisticData } from "@w/schemes/internal";
import { StepChain } from "./step-chain.js";

const chains = new WeakMap<BoundSteps, StepChain>();

/** The steps of a binding, which are taken on first use. */
export function chainOf(steps: BoundSteps): StepChain {
  const chain = chains.get(steps) ?? new StepChain(steps);
  chains.set(steps, chain);
  return chain;
}

/** A unit's answers, as in `region "North" and age 71`. */
export function answersOf({ terms }: LogisticData, unit: number): string {
  return listOf(
    terms.map((term) => {
      const answer = "values" in term ? term.values[unit] : term.levels[term.codes[unit]];
      const text = typeof answer === "number" ? figure(answer) : quote(answer);
      return `${printable(term.name)} ${answer === null || Number.isNaN(answer) ? "missing" : text}`;
    }),
  );
}

/** The factor that the steps give each of their cells; `undefined` if a model cannot be fitted, and the issues say why. */
export function takeSteps(steps: BoundSteps, issues: IssueList): Float64Array | undefined {
  const { both, fits } = chainOf(steps).full;
  for (const [{ regression }, fit] of fits) {
    const unit = fit.separatedUnit();
    if (unit < 0) continue;
    const sides =
      regression.reference.length > 0 ? "the sample from the reference" : "respondents from nonrespondents";
    const details = `Taken together, the variables tell ${sides} without fail for some rows, such as those with ${answersOf(regression, unit)}. The model cannot be fitted. Pool levels by "merge", or leave a variable out of the step.`;
    issues.error("separation", details, { group: regression.wave });
    return undefined;
  }
  return both;
}
