import { type Issue, WeightingError } from "@w/core";
import { SMALL_BASE, countOf, findColumn, issue, throwIfErrors } from "@w/core/internal";
import type { OnlineRaker } from "@w/online-rake";
import { columnsUsed } from "@w/schemes/internal";
import type { Stream } from "./open-raker.js";

/** Throws unless a header has the columns that the tracked ones need. */
export function checkTrackedColumns({ track, recoding }: Stream, header: readonly string[]): void {
  const sources = recoding && track.length > 0 ? columnsUsed(recoding.scheme, {}, track) : undefined;
  const issues: Issue[] = [];
  for (const name of sources ? [...sources.categorical, ...sources.numeric] : track)
    findColumn(header, name, issues);
  throwIfErrors(issues.filter(({ severity }) => severity === "error"));
}

function whyNoMean(raker: OnlineRaker, column: string): string {
  try {
    raker.mean(column);
    return "";
  } catch (error) {
    if (!(error instanceof WeightingError)) throw error;
    return error.issues[0].details;
  }
}

/** Warns of each tracked column whose last estimate was absent, or rested on few rows. */
export function trackingWarnings(raker: OnlineRaker): Issue[] {
  return Object.entries(raker.n > 0 ? raker.estimates() : {}).flatMap(([variable, { n, mean, shares }]) => {
    const warning = (type: string, details: string): Issue => issue("warning", type, details, { variable });
    if (n === 0)
      return warning("no-estimate", "There is no estimate, as no row with a weight has an answer.");
    if (!mean && !shares)
      return warning(
        "no-estimate",
        `There are too many different answers to give each one's share. ${whyNoMean(raker, variable)}`,
      );
    return n < SMALL_BASE
      ? warning(
          "small-base",
          `The base is only ${countOf(n, "row")}, so the estimate and its interval are rough.`,
        )
      : [];
  });
}
