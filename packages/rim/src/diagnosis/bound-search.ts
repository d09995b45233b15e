import { firstFeasible } from "@w/calibrate/internal";
import type { Load } from "../plan/load.js";
import type { Range } from "../plan/part-problem.js";
import type { Part } from "../plan/plan.js";
import { type Question, allMargins, askerOf } from "./question.js";

/** A bound that works; `null` where none does, and `undefined` where the search ran out of iterations. */
export type Found = number | null | undefined;

/** Each part with all its targets. */
export function wholeQuestions(parts: readonly Part[], load: Load): Question[] {
  return parts.map((part) => askerOf(part, load)(allMargins(part, load), part.means));
}

/** The first value from `from` towards `to` at which every question can be met. Each starts where the last one ended. */
function firstForAll(
  questions: readonly Question[],
  rangeAt: (value: number) => Range,
  from: number,
  to: number,
): Found {
  let value: Found = from;
  for (const question of questions) {
    value = firstFeasible((at) => question(rangeAt(at)), value, to);
    if (typeof value !== "number") break;
  }
  return value;
}

/** The lowest cap, of at least `from`, that works with a floor. Nobody can weigh more than all the `people`. */
export function lowestCap(questions: readonly Question[], floor: number, people: number, from = 1): Found {
  return firstForAll(questions, (cap) => [floor, cap], from, Math.max(people, from));
}

/** The highest floor, of at most `from`, that works with a cap. */
export function highestFloor(questions: readonly Question[], cap: number, from = 1): Found {
  return firstForAll(questions, (floor) => [floor, cap], from, 0);
}
