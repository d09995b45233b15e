import { roundedBound } from "@w/calibrate/internal";
import type { Remedy } from "@w/core";
import type { WeightRange } from "../plan/part-problem.js";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { Plan, Trimming } from "../plan/plan.js";
import { commonBaseScale, eachRakedRow } from "../plan/ratio-bounds.js";
import { type SolverOptions, withSolverOptions } from "../plan/solver-options.js";
import { rowWeights, unitFactors } from "../result/spread-weights.js";
import { solvePlan } from "../solve-plan.js";
import { nearestWorking, planWorks } from "./within-limits.js";

type Limit = "bounds" | "ratioBounds";
type Rounding = (value: number, towards: "up" | "down") => number;

/** Keeps a remedy clear of the weights that it was taken from, whatever the solver's rounding. */
const ROOM = 1 + 1e-6;

/** A narrow range that works, between a `given` one and a wider one that is `known` to. Neither end can come in further. */
function narrowed(
  given: WeightRange,
  known: WeightRange,
  works: (range: WeightRange) => boolean,
  round: Rounding,
): WeightRange {
  const floorWith = (cap: number, from: number): number =>
    nearestWorking(
      given[0],
      from,
      (low) => works([low, cap]),
      (low) => round(low, "down"),
    );
  const capWith = (floor: number, from: number): number =>
    nearestWorking(
      given[1],
      from,
      (high) => works([floor, high]),
      (high) => round(high, "up"),
    );
  // One end alone may be at fault.
  if (works([given[0], known[1]])) return [given[0], capWith(given[0], known[1])];
  const cap = capWith(known[0], known[1]);
  return [floorWith(cap, known[0]), cap];
}

/** The bounds of both kinds, widened to take in the weights that the plan has without some of them. */
function widenedFor(plan: Plan, totals: PlanTotals, lifted: readonly Limit[]): SolverOptions | undefined {
  const free = withSolverOptions(plan, {
    ...Object.fromEntries(lifted.map((name) => [name, [0, Infinity]])),
    closest: false,
    onProgress: undefined,
  });
  if (!planWorks(free, totals)) return undefined;
  const outcomes = solvePlan(free, totals);
  if (outcomes.some(({ status }) => status !== "solved")) return undefined;
  const weights = rowWeights(free, unitFactors(free, outcomes));
  const scale = commonBaseScale(plan, totals);
  const widened = lifted.map((name) => {
    let [low, high] = plan.binding.options[name] ?? [0, Infinity];
    eachRakedRow(plan, totals, (_, base, __, row) => {
      const value = weights[row] / plan.meanWeight / (name === "bounds" ? 1 : base * scale);
      if (value < low) low = value < 1e-9 ? 0 : roundedBound(value / ROOM, "down");
      if (value > high) high = roundedBound(value * ROOM, "up");
    });
    return [name, [low, high]] as const;
  });
  return Object.fromEntries(widened);
}

function widening(plan: Plan, totals: PlanTotals, lifted: readonly Limit[]): Remedy[] {
  let options = widenedFor(plan, totals, lifted);
  if (!options) return [];
  for (const name of lifted) {
    const others: SolverOptions = options;
    const works = (range: WeightRange): boolean =>
      planWorks(withSolverOptions(plan, { ...others, [name]: range }), totals);
    const [given, known] = [plan.binding.options[name], others[name]];
    if (given && known) options = { ...others, [name]: narrowed(given, known, works, roundedBound) };
  }
  const ranges = lifted.map((name) => {
    const [low, high] = options[name] ?? [0, Infinity];
    const span = high < Infinity ? `from ${low} to ${high}` : `of at least ${low}`;
    return `${span} times the ${name === "bounds" ? "mean" : "base"} weight`;
  });
  return [{ label: `Allow weights ${ranges.join(", and ")}`, options }];
}

/** Wider `ratioBounds`, or wider `bounds`, within which the targets can be met; or both, where neither is enough. */
export function ratioRemedies(plan: Plan, totals: PlanTotals): Remedy[] {
  const limits: Limit[] = plan.binding.options.bounds ? ["ratioBounds", "bounds"] : ["ratioBounds"];
  const single = limits.flatMap((name) => widening(plan, totals, [name]));
  return single.length > 0 || limits.length === 1 ? single : widening(plan, totals, limits);
}

const toThousandths: Rounding = (value, towards) =>
  (towards === "up" ? Math.ceil : Math.floor)(Number((1000 * value).toFixed(6))) / 1000;

/** Milder trimming under which the targets can be met. They can at 0 and 1, which keep the untrimmed weights. */
export function trimRemedy(
  plan: Plan,
  totals: PlanTotals,
  { quantiles, boundsAt, worksAt }: Trimming,
): Remedy {
  const works = (trim: WeightRange): boolean =>
    planWorks(withSolverOptions(plan, { bounds: boundsAt(trim) }), totals);
  let trim = narrowed(quantiles, [0, 1], works, toThousandths);
  if (worksAt && !worksAt(trim)) trim = narrowed(trim, [0, 1], worksAt, toThousandths);
  return { label: `Trim at the quantiles ${trim[0]} and ${trim[1]}`, options: { trim } };
}
