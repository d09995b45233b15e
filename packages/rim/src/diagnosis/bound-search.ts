import { type Search, firstFeasible } from "@w/calibrate/internal";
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

/** The first value along a search at which every question can be met. Each starts where the last one ended. */
function firstForAll(
  questions: readonly Question[],
  rangeAt: (value: number) => Range,
  search: Search,
): Found {
  let from: Found = search.from;
  for (const question of questions) {
    from = firstFeasible((value) => question(rangeAt(value)), { ...search, from });
    if (typeof from !== "number") break;
  }
  return from;
}

/** The lowest cap, from that of `range` up, that works with its floor. Nobody can weigh more than all the `people`. */
export function lowestCap(
  questions: readonly Question[],
  [floor, from]: Range,
  people: number,
  rounded = false,
): Found {
  return firstForAll(questions, (cap) => [floor, cap], { from, to: Math.max(people, from), rounded });
}

/** The highest floor, from that of `range` down, that works with its cap. */
export function highestFloor(questions: readonly Question[], [from, cap]: Range, rounded = false): Found {
  return firstForAll(questions, (floor) => [floor, cap], { from, to: 0, rounded });
}
