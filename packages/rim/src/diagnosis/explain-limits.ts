import { scaled } from "@w/calibrate/internal";
import { type Remedy, WeightingError } from "@w/core";
import { arrayOf, countOf, figure, issue, option } from "@w/core/internal";
import type { WeightRange } from "../plan/part-problem.js";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { Part, Plan } from "../plan/plan.js";
import { commonBaseScale } from "../plan/ratio-bounds.js";
import { withReachableSizes } from "../plan/reachable-sizes.js";
import { withSolverOptions } from "../plan/solver-options.js";
import { findConflict } from "./conflict.js";
import { describeConflict } from "./describe-conflict.js";
import { CLOSEST_ADVICE, USE_CLOSEST, contextOf, explain } from "./explain.js";
import { checkOfAllTargets, fails } from "./feasibility-check.js";
import { ratioRemedies, trimRemedy } from "./limit-remedies.js";
import { clashingPeople, partWorks } from "./within-limits.js";

/** The first conflict that one kind of bound causes by itself. A bound on the ratio counts base weight, as any other counts people. */
function conflictWithin(
  plan: Plan,
  totals: PlanTotals,
  parts: readonly Part[],
  name: "bounds" | "ratioBounds",
): { text: string; context: ReturnType<typeof contextOf> } | undefined {
  const range = plan.binding.options[name];
  if (!range) return undefined;
  const counted =
    name === "bounds"
      ? totals
      : { ...totals, people: scaled(arrayOf(totals.base), commonBaseScale(plan, totals)) };
  const part = parts.find((each) => fails(checkOfAllTargets(each, counted), range));
  if (!part) return undefined;
  const conflict = findConflict(part, counted, range);
  // Bounds that trimming found have more digits than a reader needs.
  const shown: WeightRange = [Number(range[0].toPrecision(4)), Number(range[1].toPrecision(4))];
  const text = describeConflict(plan, counted, { ...conflict, range: plan.trimming ? shown : range });
  const unit =
    name === "bounds" ? "" : `${option(name)} is too tight, for weights as multiples of the base weight. `;
  return { text: unit + text, context: contextOf(plan, conflict) };
}

/** The error for targets that could be met but for `ratioBounds`, or but for the bounds that `trim` found. */
function explainLimits(plan: Plan, totals: PlanTotals, parts: readonly Part[]): WeightingError {
  const { trimming, binding } = plan;
  const clashing = clashingPeople(plan, totals);
  const conflict =
    conflictWithin(plan, totals, parts, "ratioBounds") ?? conflictWithin(plan, totals, parts, "bounds");
  const both = `both ${option("ratioBounds")} and ${trimming ? "those bounds" : option("bounds")}`;
  const cause =
    clashing > 0
      ? `For ${countOf(clashing, "row")}, the base weight is so far from the mean that no weight is within ${both}.`
      : (conflict?.text ??
        `The targets cannot be met within ${binding.options.ratioBounds ? both : "them"}.`);
  const [floor, cap] = (binding.options.bounds ?? []).map((bound) => figure(bound, 4));
  const opening = trimming
    ? `${option("trim", trimming.quantiles)} gives a floor of ${floor} and a cap of ${cap}. `
    : "";

  const remedies = trimming ? [trimRemedy(plan, totals, trimming)] : ratioRemedies(plan, totals);
  const changes = remedies.map(({ options = {} }) =>
    Object.entries(options)
      .map(([name, value]) => option(name, value))
      .join(" with "),
  );
  const advice = changes.length > 0 ? `Use ${changes.join(", or ")}.` : "Widen the bounds, or merge levels.";
  const offersClosest = clashing === 0 && withReachableSizes(plan, totals) !== undefined;
  const details = `${opening}${cause} ${advice}${offersClosest ? CLOSEST_ADVICE : ""}`;
  const context = {
    ...(clashing === 0 && conflict?.context),
    remedies: [...remedies, ...(offersClosest ? [USE_CLOSEST] : [])],
  };
  return new WeightingError("infeasible", [issue("error", "infeasible", details, context)]);
}

/** An error with a sentence after its advice. */
function withNote({ code, issues }: WeightingError, note: string): WeightingError {
  const last = issues.findLastIndex(({ issueType }) => issueType === "infeasible");
  return new WeightingError(
    code,
    issues.map((each, k) => (k === last ? { ...each, details: `${each.details} ${note}` } : each)),
  );
}

/**
 * The remedies were tried without trimming, which could undo them, and so they turn it off. The closest weights
 * can keep it, unless its bounds may clash with those on the ratio.
 */
function withoutTrimming({ code, issues }: WeightingError, hasRatioBounds: boolean): WeightingError {
  const untrimmed = (remedy: Remedy): Remedy =>
    remedy === USE_CLOSEST && !hasRatioBounds
      ? remedy
      : {
          ...remedy,
          label: `${remedy.label}, and do not trim`,
          options: { ...remedy.options, trim: [0, 1] },
        };
  const changed = issues.map((each) =>
    each.remedies ? { ...each, remedies: each.remedies.map(untrimmed) } : each,
  );
  const note = `This is before any trimming, so try a change without ${option("trim")} first.`;
  return withNote(new WeightingError(code, changed), note);
}

/** The error for parts that are proven impossible, under bounds of any kind. */
export function explainWithLimits(plan: Plan, totals: PlanTotals, parts: readonly Part[]): WeightingError {
  const { ratioBounds, trim, select, missing = "error" } = plan.binding.options;
  if (plan.trimming) return explainLimits(plan, totals, parts);
  const free = withSolverOptions(plan, { bounds: [0, Infinity], ratioBounds: undefined });
  const regardless = ratioBounds ? parts.filter((part) => !partWorks(free, part, totals)) : parts;
  let error = regardless.length > 0 ? explain(plan, totals, regardless) : explainLimits(plan, totals, parts);
  // Under these rules, which rows are raked, or what is imputed for them, depends on the variables.
  if (select !== undefined && !["error", "keep"].includes(missing))
    error = withNote(
      error,
      `After a change, ${option("select")} may pick other variables that need a further one.`,
    );
  return trim ? withoutTrimming(error, ratioBounds !== undefined) : error;
}
