import { type Search, firstFeasible, roundedBound } from "@w/calibrate/internal";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { WeightRange } from "../plan/part-problem.js";
import type { Part } from "../plan/plan.js";
import { neededRange } from "./level-needs.js";
import { type FeasibilityCheck, checkOfAllTargets } from "./feasibility-check.js";

/** A bound that works; `null` where none does, and `undefined` where the search ran out of iterations. */
export type FoundBound = number | null | undefined;

/** A level that needs no more than this much beyond a bound is left for the solver to judge. */
const ROUNDING = 1 + 1e-9;

/** Finds bounds within which some parts can all be raked. It starts from what single levels need, which takes no solve. */
export class BoundSearch {
  /** Each part with all its targets. */
  readonly checks: readonly FeasibilityCheck[];
  readonly #people: number;
  readonly #needed: WeightRange;

  /** Nobody can weigh more than all the `people`. */
  constructor(parts: readonly Part[], totals: PlanTotals, people: number) {
    this.checks = parts.map((part) => checkOfAllTargets(part, totals));
    this.#people = people;
    this.#needed = parts
      .map((part) => neededRange(part, totals))
      .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  }

  /** The lowest cap, from that of `range` up, that works with its floor. */
  lowestCap([floor, cap]: WeightRange, rounded = false): FoundBound {
    const [least, most] = this.#needed;
    if (floor > least * ROUNDING || most === Infinity) return null;
    const from = Math.max(cap, rounded ? roundedBound(most, "up") : most);
    return this.#first((value) => [floor, value], { from, to: Math.max(this.#people, from), rounded });
  }

  /** The highest floor, from that of `range` down, that works with its cap. */
  highestFloor([floor, cap]: WeightRange, rounded = false): FoundBound {
    const [least, most] = this.#needed;
    if (most > cap * ROUNDING) return null;
    const from = Math.min(floor, rounded ? roundedBound(least, "down") : least);
    return this.#first((value) => [value, cap], { from, to: 0, rounded });
  }

  /**
   * The first value along a search at which every part is feasible. Each part's search starts where the last one
   * ended.
   */
  #first(rangeAt: (value: number) => WeightRange, search: Search): FoundBound {
    let from: FoundBound = search.from;
    for (const check of this.checks) {
      from = firstFeasible((value) => check(rangeAt(value)), { ...search, from });
      if (typeof from !== "number") break;
    }
    return from;
  }
}
