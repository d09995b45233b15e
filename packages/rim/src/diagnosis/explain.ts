import { type Issue, type Remedy, WeightingError } from "@w/core";
import { countOf, issue, option } from "@w/core/internal";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { WeightRange } from "../plan/part-problem.js";
import type { Part, Plan } from "../plan/plan.js";
import { withReachableSizes } from "../plan/reachable-sizes.js";
import { placeOf } from "../wording.js";
import { boundRemedies } from "./bound-remedies.js";
import { BoundSearch } from "./bound-search.js";
import { type Conflict, findConflict, isVariable } from "./conflict.js";
import { describeConflict } from "./describe-conflict.js";
import { fails } from "./feasibility-check.js";
import { targetRemedies } from "./target-remedies.js";

const HOUSEHOLD_DOUBTS = ["uneven-household", "repeated-numbers"];

const MOST_EXPLAINED = 8;
export const CLOSEST_ADVICE: string = ` For the weights that come nearest, use ${option("closest", true)}.`;
const NOT_NEGATIVE: WeightRange = [0, Infinity];

export function contextOf({ binding }: Plan, { part, terms }: Conflict): Pick<Issue, "group" | "variable"> {
  const blocks = part.blocks.map((block) => binding.blocks[block]);
  if (terms[0] === part.sizes && terms.length === 1) {
    return {
      group: null,
      variable: blocks[0].group === null ? (binding.options.by ?? null) : binding.groupVariable,
    };
  }
  const wave = blocks.every((block) => block.wave === blocks[0].wave) ? blocks[0].wave : null;
  return {
    group: blocks.length === 1 ? placeOf(blocks[0]) : wave,
    variable: terms.length === 1 ? terms[0].name : null,
  };
}

function adviceOf(
  { binding }: Plan,
  { terms }: Conflict,
  remedies: readonly Remedy[],
  offersClosest: boolean,
): string {
  const changes = remedies.map(({ label }, k) =>
    k === 0 ? label : `or ${label[0].toLowerCase()}${label.slice(1)}`,
  );
  const isChoice = ({ name }: Conflict["terms"][number]): boolean =>
    binding.variables.some((variable) => variable.isChoice && variable.name === name);
  const otherwise = terms.some(isVariable)
    ? `Correct the targets, or ${terms.every(isChoice) ? "leave a choice without one" : "merge levels"}`
    : "Check the target and its units";
  const advice = changes.length > 0 ? changes.join(", ") : otherwise;
  return `${advice}.${offersClosest ? CLOSEST_ADVICE : ""}`;
}

export const USE_CLOSEST: Remedy = { label: "Use the closest weights", options: { closest: true } };

/** The error for targets that contradict each other, which no sample, bounds or merged levels have a part in. */
function contradiction(found: readonly Issue[], offersClosest: boolean): WeightingError {
  const issues = found.map(({ details, group }, k) =>
    issue("error", "infeasible", details + (offersClosest && k === found.length - 1 ? CLOSEST_ADVICE : ""), {
      group,
      remedies: offersClosest ? [USE_CLOSEST] : [],
    }),
  );
  return new WeightingError("infeasible", issues);
}

/**
 * The error for parts that are proven impossible: for each, a smallest set of variables in conflict
 * and their levels; then the remedies, each of which has been tried.
 */
export function explain(plan: Plan, totals: PlanTotals, parts: readonly Part[]): WeightingError {
  const offersClosest = withReachableSizes(plan, totals) !== undefined;
  const contradictory = plan.binding.issues.filter(({ issueType }) => issueType === "shared-margin");
  if (contradictory.length > 0) return contradiction(contradictory, offersClosest);

  const { bounds, ratioBounds, method } = plan.binding.options;
  const range: WeightRange =
    bounds ?? (method === "linear" && !ratioBounds ? [-Infinity, Infinity] : NOT_NEGATIVE);
  const search = new BoundSearch(parts, totals, plan.people);
  // A conflict that no bounds would resolve is reported first.
  const regardless = parts.filter((_, p) => bounds && fails(search.checks[p], NOT_NEGATIVE));
  const conflicts = [...new Set([...regardless, ...parts])]
    .slice(0, MOST_EXPLAINED)
    .map((part) => findConflict(part, totals, regardless.includes(part) ? NOT_NEGATIVE : range));

  const remedies = [
    ...(bounds && regardless.length === 0 ? boundRemedies(search, bounds) : []),
    ...targetRemedies(plan, totals, conflicts[0], parts, range),
  ];
  const closest = offersClosest ? [USE_CLOSEST] : [];
  const others = parts.length - conflicts.length;
  const ending = `${others > 0 ? ` The targets fail in ${countOf(others, "more group")} too.` : ""} ${adviceOf(plan, conflicts[0], remedies, offersClosest)}`;

  const issues = conflicts.map((conflict, k) => {
    const details = describeConflict(plan, totals, conflict) + (k === conflicts.length - 1 ? ending : "");
    return issue("error", "infeasible", details, {
      ...contextOf(plan, conflict),
      remedies: [...remedies, ...closest],
    });
  });
  // Households that were run together by mistake are a likely cause.
  const doubts = plan.binding.issues.filter(({ issueType }) => HOUSEHOLD_DOUBTS.includes(issueType));
  return new WeightingError("infeasible", [...issues, ...doubts]);
}
