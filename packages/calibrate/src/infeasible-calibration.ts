import { WeightingError } from "@w/core";
import { arrayOf, issue, listOf, option } from "@w/core/internal";
import { accurateSum } from "@w/linalg";
import type { Task } from "./calibration-task.js";
import { boundsOf } from "./solver/bounds.js";
import { linear } from "./solver/distance.js";
import { decide, firstFeasible } from "./solver/feasibility.js";
import type { Problem } from "./solver/problem.js";
import { smallestConflict } from "./solver/smallest-conflict.js";
import { problemOf } from "./task-problem.js";

type RatioRange = readonly [number, number];

/** Some of a task's totals, as a question of feasibility within any range of `g`. */
function question(task: Task, kept: readonly number[]): (range: RatioRange) => Problem {
  const columns = kept.map((j) => task.columns[j]);
  const targets = Float64Array.from(kept, (j) => task.targets[j]);
  const problem = problemOf({ ...task, columns, targets, distance: linear, q: undefined, range: undefined });
  return (range) => ({ ...problem, bounds: boundsOf(task.base, range) });
}

function widerBounds(within: (range: RatioRange) => Problem, [low, high]: RatioRange): string {
  const { mass, base } = within([low, high]);
  const far = mass / accurateSum(arrayOf(base));
  const cap =
    high < far
      ? firstFeasible((value) => within([low, value]), { from: high, to: far, rounded: true })
      : null;
  const floor =
    low > -far
      ? firstFeasible((value) => within([value, high]), { from: low, to: -far, rounded: true })
      : null;
  const remedies = [
    ...(typeof cap === "number" ? [`an upper bound above ${cap}`] : []),
    ...(typeof floor === "number" ? [`a lower bound below ${floor}`] : []),
  ];
  if (remedies.length > 0) return `They can with ${remedies.join(", or with ")}.`;
  return cap === null && floor === null
    ? "Both bounds must widen."
    : "Widen the bounds, or correct the totals.";
}

/** The error for a calibration whose `exact` totals are proven to be out of reach. */
export function infeasibleCalibration(task: Task, exact: readonly number[]): WeightingError {
  const range = task.range ?? [task.distance.floor, Infinity];
  const fails = (kept: readonly number[], within = range): boolean =>
    decide(question(task, kept)(within)) === "infeasible";
  const regardless = fails(exact, [-Infinity, Infinity]);
  const conflict = smallestConflict(exact, task.base.length * exact.length, (kept) =>
    fails(kept, regardless ? [-Infinity, Infinity] : range),
  );
  const names = listOf(
    conflict.map((j) => `total[${j}] (${task.targets[j]})`),
    12,
  );

  let details = `No g that is never negative meets ${names}. Check the totals, or use ${option("method", "linear")}.`;
  if (regardless) {
    const cause =
      conflict.length > 1
        ? "Their columns of Xs depend on one another, and the totals do not agree with that"
        : "Its column of Xs is 0 in every row that has weight";
    details = `No weights meet ${names}. ${cause}. Correct or drop a total.`;
  } else if (task.range) {
    details = `With g from ${range[0]} to ${range[1]}, ${names} cannot be met. ${widerBounds(question(task, exact), range)}`;
  }
  return new WeightingError("infeasible", [issue("error", "infeasible", details)]);
}
