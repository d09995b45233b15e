import type { MarginLayout } from "../targets.js";
import { TOLERANCE } from "./rake-cells.js";

/** A level that a stream has too few of. */
export interface Shortfall {
  variable: string;
  /** The level's name, or `true` or `false` for the two sides of a proportion. */
  level: string | boolean;
  /** The rows in this level so far. */
  count: number;
  /** Its target share, of 1. */
  target: number;
  /** How many more rows of this level alone would bring its unweighted share up to the target. */
  needed: number;
  /** How far its weighted share falls below the target. It is 0 while the targets are met. */
  gap: number;
}

/**
 * The levels that are below their targets, weighted or not. Empty levels come first, then those that
 * weighting leaves furthest short, then those whose rows need the largest weights.
 */
export function shortfalls(
  { variables }: MarginLayout,
  counts: Float64Array,
  margins: Float64Array,
  rows: number,
): Shortfall[] {
  const all = variables.flatMap(({ name, kind, levels, goals, start }) =>
    levels.map((level, k): Shortfall => {
      const [count, target] = [counts[start + k], goals[k]];
      const lacking = (target - TOLERANCE) * rows - count;
      const gap = target - (rows > 0 ? margins[start + k] : 0);
      return {
        variable: name,
        level: kind === "proportion" ? k === 1 : level,
        count,
        target,
        needed: lacking > 0 ? Math.ceil(lacking / (1 - target)) : Number(count === 0 && target > 0),
        gap: gap > 10 * TOLERANCE ? gap : 0,
      };
    }),
  );
  return all
    .filter(({ needed, gap }) => needed > 0 || gap > 0)
    .sort(
      (a, b) =>
        Math.sign(a.count) - Math.sign(b.count) || b.gap - a.gap || a.count / a.target - b.count / b.target,
    );
}
