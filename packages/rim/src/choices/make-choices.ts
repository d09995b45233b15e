import { WeightingError } from "@w/core";
import { type Binding, targetVariables, withoutTargets } from "@w/schemes/internal";
import { makePlan } from "../plan/make-plan.js";
import type { WeightRange } from "../plan/part-problem.js";
import type { Plan, Trimming, VariableGap } from "../plan/plan.js";
import { withSolverOptions } from "../plan/solver-options.js";
import { type SolvedPlan, tryRaking } from "../rake-plan.js";
import { trimmingOf } from "./trimming.js";
import { variableGaps } from "./variable-gaps.js";

/** A gap that passes the threshold by less than this does so only through rounding. */
const ROUNDING = 1e-12;

const CHANGED_TARGETS: readonly string[] = ["not-weighted", "dropped", "rescaled", "merged"];

/** A plan with the bounds that `trim` takes from its untrimmed weights. */
function trimmed(untrimmed: SolvedPlan, trim: WeightRange, worksAt?: Trimming["worksAt"]): Plan {
  const trimming = { ...trimmingOf(untrimmed, trim), worksAt };
  return { ...withSolverOptions(untrimmed.plan, { bounds: trimming.boundsAt(trim) }), trimming };
}

/** The plan in which to measure gaps. It keeps the rows that lack an answer, so each variable is judged by all who answered it. */
function measuringPlan(whole: Plan): Plan {
  const { definition, options, rebound } = whole.binding;
  if (["error", "keep"].includes(options.missing ?? "error")) return whole;
  const { binding } = rebound({ ...definition, options: { ...options, missing: "keep" } });
  return binding ? makePlan(binding) : whole;
}

/** The same table without the targets of some variables. Their gaps are from targets that were changed as before. */
function without({ definition, rebound, pooled, adjustments }: Binding, names: readonly string[]): Plan {
  const layout = withoutTargets(definition.layout, (name) => names.includes(name));
  const { binding, issues } = rebound({ ...definition, layout });
  if (!binding) throw new WeightingError("invalid-input", issues);
  const unused = issues
    .filter(({ issueType }) => issueType === "unused-variable")
    .map(({ variable }) => variable);
  const merge = new Map([...binding.definition.merge].filter(([variable]) => !unused.includes(variable)));
  const changes = adjustments.filter(
    ({ kind, variable }) => CHANGED_TARGETS.includes(kind) && names.some((name) => name === variable),
  );
  return makePlan({
    ...binding,
    definition: { ...binding.definition, merge },
    pooled,
    adjustments: [...binding.adjustments, ...changes],
    issues: issues.filter(({ issueType }) => issueType !== "unused-variable"),
  });
}

/**
 * Starts from no variables, and adds all whose gap is past the threshold until none is. Where that reaches targets
 * that cannot be met, it gives a plan that fails, so that raking it explains why.
 */
function withSelected(whole: Plan, threshold: number, trim: WeightRange | undefined): Plan {
  const { binding } = whole;
  const measuring = measuringPlan(whole);
  const names = targetVariables(binding.definition.layout);
  const gapsOf = (some: readonly string[], { result }: SolvedPlan): VariableGap[] => {
    const gaps = variableGaps(measuring, result.weights);
    return some.map((variable) => gaps.get(variable) ?? { variable, gap: 0, maxGap: 0 });
  };
  const isClose = ({ gap }: VariableGap): boolean => gap <= threshold + ROUNDING;

  // The first gaps are those of the weights that raking starts from, which no bounds have touched.
  const start = withSolverOptions(without(binding, names), { bounds: undefined, ratioBounds: undefined });
  const first = tryRaking(start);
  if (!first) return whole;
  let leftOut = gapsOf(names, first).filter(isClose);
  for (;;) {
    const rest = leftOut.map(({ variable }) => variable);
    let plan = rest.length > 0 ? without(binding, rest) : whole;
    let solved = tryRaking(plan);
    // A remedy for all the variables holds whichever of them are then selected.
    if (!solved) return plan === whole || tryRaking(whole) ? plan : whole;
    if (trim && gapsOf(rest, solved).every(isClose)) {
      plan = trimmed(solved, trim, (other) => tryRaking(withSelected(whole, threshold, other)) !== undefined);
      solved = tryRaking(plan);
      if (!solved) return plan;
    }
    leftOut = gapsOf(rest, solved).filter(isClose);
    if (leftOut.length === rest.length) return { ...plan, leftOut };
  }
}

/** Plans a binding's raking, with the variables that `select` picks and the bounds that `trim` finds. */
export function planWithChoices(binding: Binding): Plan {
  const plan = makePlan(binding);
  const { select, trim } = binding.options;
  if (select !== undefined) return withSelected(plan, select, trim);
  const untrimmed = trim && tryRaking(plan);
  return untrimmed ? trimmed(untrimmed, trim) : plan;
}
