import { type Search, firstFeasible, roundedBound } from "@w/calibrate/internal";
import type { Load } from "../plan/load.js";
import type { Range } from "../plan/part-problem.js";
import type { Part } from "../plan/plan.js";
import { neededRange } from "./level-needs.js";
import { type Question, wholeQuestion } from "./question.js";

/** A bound that works; `null` where none does, and `undefined` where the search ran out of iterations. */
export type Found = number | null | undefined;

/** A level that needs no more than this much beyond a bound is left for the solver to judge. */
const ROUNDING = 1 + 1e-9;

/** Finds bounds within which some parts can all be raked. It starts from what single levels need, which takes no solve. */
export class BoundSearch {
  /** Each part with all its targets. */
  readonly questions: readonly Question[];
  readonly #people: number;
  readonly #needed: Range;

  /** Nobody can weigh more than all the `people`. */
  constructor(parts: readonly Part[], load: Load, people: number) {
    this.questions = parts.map((part) => wholeQuestion(part, load));
    this.#people = people;
    this.#needed = parts
      .map((part) => neededRange(part, load))
      .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  }

  /** The lowest cap, from that of `range` up, that works with its floor. */
  lowestCap([floor, cap]: Range, rounded = false): Found {
    const [least, most] = this.#needed;
    if (floor > least * ROUNDING || most === Infinity) return null;
    const from = Math.max(cap, rounded ? roundedBound(most, "up") : most);
    return this.#first((value) => [floor, value], { from, to: Math.max(this.#people, from), rounded });
  }

  /** The highest floor, from that of `range` down, that works with its cap. */
  highestFloor([floor, cap]: Range, rounded = false): Found {
    const [least, most] = this.#needed;
    if (most > cap * ROUNDING) return null;
    const from = Math.min(floor, rounded ? roundedBound(least, "down") : least);
    return this.#first((value) => [value, cap], { from, to: 0, rounded });
  }

  /** The first value along a search at which every question can be met. Each starts where the last one ended. */
  #first(rangeAt: (value: number) => Range, search: Search): Found {
    let from: Found = search.from;
    for (const question of this.questions) {
      from = firstFeasible((value) => question(rangeAt(value)), { ...search, from });
      if (typeof from !== "number") break;
    }
    return from;
  }
}
