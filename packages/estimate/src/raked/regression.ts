import { MOST_TOTALS, regressionSolver, shareInRegression } from "@w/calibrate/internal";
import { countOf, gather, option, refusal } from "@w/core/internal";
import { type Part, type SolvedPlan, rakingProblem, unitFactors } from "@w/rim/internal";

/** Some row values, fitted. */
export interface Fit {
  /** The fitted value of each of the plan's units, and 0 for those that are not raked. */
  readonly fitted: Float64Array;
  /** Each part's coefficients. The first are those of its variables' levels, in order. */
  readonly parts: readonly {
    readonly part: Part;
    readonly variables: Part["variables"];
    readonly coefficients: Float64Array;
  }[];
}

/** The least-squares fit of any row values to the calibration variables, factored once. */
export interface CalibrationRegression {
  /** Each row's weight in the regression. */
  readonly weights: Float64Array;
  /** The number of coefficients in all the parts. */
  readonly size: number;
  fit(values: Float64Array): Fit;
  /** Turns the weighted totals of some values into their coefficients, in place. */
  readonly solve: (totals: Float64Array) => void;
  /** The fit that some coefficients give. */
  fitOf(coefficients: Float64Array): Fit;
  /** Writes each row's weight in the regression times its fitted value. */
  weigh(fit: Fit, out: Float64Array): void;
}

/** The base weights of the rows that are free to move. */
function regressionWeights({ plan, outcomes, result }: SolvedPlan): Float64Array {
  const { ofRow, rowBase, parts } = plan.units;
  const { low, high } = unitFactors(plan, outcomes);
  const least = plan.binding.options.method === "linear" ? low : Math.max(low, 0);
  return result.weights.map((weight, row) => {
    const outcome = outcomes.at(parts[ofRow ? ofRow[row] : row]);
    if (!outcome) return 0;
    const { baseScale, factorRange } = outcome.problem;
    const given = rowBase ? rowBase[row] : 1;
    const base = given * baseScale;
    const floor = factorRange ? Math.max(least, given * factorRange[0] * plan.meanWeight) : least;
    const cap = factorRange ? Math.min(high, given * factorRange[1] * plan.meanWeight) : high;
    return base * shareInRegression(weight, floor, cap, plan.meanWeight, result.converged);
  });
}

function checkSize(size: number): void {
  if (size <= MOST_TOTALS) return;
  const details = `Linearised standard errors need ${countOf(size, "total")} in one dense solve, and the limit is 5,000. Use ${option("variance", "bootstrap")}, or merge levels.`;
  throw refusal("limit", details);
}

export function makeRegression(raking: SolvedPlan): CalibrationRegression {
  const { plan, totals, outcomes } = raking;
  const { ofRow, size } = plan.units;
  const weights = regressionWeights(raking);
  function byUnit(values?: Float64Array): Float64Array {
    const sums = new Float64Array(size);
    for (let row = 0; row < weights.length; row++) {
      sums[ofRow ? ofRow[row] : row] += values ? weights[row] * values[row] : weights[row];
    }
    return sums;
  }

  const unitWeights = byUnit();
  const parts = outcomes.map((outcome) => {
    const { units } = outcome.part;
    const problem = rakingProblem(plan, outcome.part, totals, outcome.status === "closest");
    checkSize(problem.design.size);
    const isExact = outcome.status === "closest" ? problem.isExact : undefined;
    const solvePart = regressionSolver(problem, units ? gather(unitWeights, units) : unitWeights, isExact);
    return { part: outcome.part, problem, solvePart };
  });

  let count = 0;
  const spans = parts.map(({ problem }) => [count, (count += problem.design.size)]);
  const ofPart = (all: Float64Array, p: number): Float64Array =>
    parts.length === 1 ? all : all.subarray(spans[p][0], spans[p][1]);

  function solve(all: Float64Array): void {
    parts.forEach(({ solvePart }, p) => {
      solvePart(ofPart(all, p));
    });
  }

  function fitOf(all: Float64Array): Fit {
    const fitted = new Float64Array(size);
    const fits = parts.map(({ part, problem: { design, variables } }, p) => {
      const { units } = part;
      const coefficients = ofPart(all, p);
      const own = units ? new Float64Array(units.length) : fitted;
      design.apply(coefficients, own);
      units?.forEach((unit, k) => (fitted[unit] = own[k]));
      return { part, variables, coefficients };
    });
    return { fitted, parts: fits };
  }

  function fit(values: Float64Array): Fit {
    const [sums, all] = [byUnit(values), new Float64Array(count)];
    parts.forEach(({ part: { units }, problem: { design } }, p) => {
      design.totals(units ? gather(sums, units) : sums, ofPart(all, p));
    });
    solve(all);
    return fitOf(all);
  }

  function weigh({ fitted }: Fit, out: Float64Array): void {
    for (let row = 0; row < out.length; row++) out[row] = weights[row] * fitted[ofRow ? ofRow[row] : row];
  }
  return { weights, size: count, fit, solve, fitOf, weigh };
}
