import { MOST_TOTALS } from "@w/calibrate/internal";
import { type Rule, checkOptions, countOf, refusal } from "@w/core/internal";
import type { NoticeOptions } from "../row-reader.js";
import { type MarginLayout, type Targets, parseTargets } from "../targets.js";

/** Options of `OnlineRaker`. */
export interface OnlineRakerOptions extends NoticeOptions {
  /** `[low, high]` on each weight, the mean weight being 1. `high` may be `Infinity`. */
  readonly bounds?: readonly [number, number];
  /** Keeps only the last so many rows. It rules out `merge` and `remove`. */
  readonly window?: number;
  /** The columns whose answers are kept for `proportion`, `mean` and `estimates`. A row may leave them blank. */
  readonly track?: readonly string[];
}

const BOUNDS: Rule = [
  "[low, high] with 0 <= low <= 1 <= high, since the mean weight is 1",
  (x) =>
    Array.isArray(x) &&
    x.length === 2 &&
    x.every((end) => typeof end === "number") &&
    x[0] >= 0 &&
    x[0] <= 1 &&
    x[1] >= 1,
];

const TRACK: Rule = [
  "a list of columns' names, each given once",
  (x) =>
    Array.isArray(x) &&
    x.every((name) => typeof name === "string" && name.trim() !== "") &&
    new Set(x).size === x.length,
];

/** Checks an exact raker's targets together with its options. */
export function parseExactTargets(targets: Targets, options: OnlineRakerOptions = {}): MarginLayout {
  const issues = checkOptions(options, {
    bounds: BOUNDS,
    window: "count",
    track: TRACK,
    onNotice: "function",
  });
  const layout = parseTargets(targets, issues);
  const totals = layout.goals.length + 1;
  if (totals <= MOST_TOTALS) return layout;
  const details = `These targets make ${countOf(totals, "total")}, and the limit is 5,000. Merge levels or drop variables.`;
  throw refusal("limit", details);
}
