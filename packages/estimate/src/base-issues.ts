import type { Issue } from "@w/core";
import { countOf, issue } from "@w/core/internal";
import type { Domain } from "./question/question.js";

/** A base of fewer rows than this is flagged. */
export const SMALL_BASE = 30;

/** Warns of a domain that is too thin for its interval to be trusted. */
export function baseIssues({ name, n, isOneCluster }: Domain, variable: string): Issue[] {
  const warnings: [boolean, string, string][] = [
    [
      n < SMALL_BASE,
      "small-base",
      `The base is only ${countOf(n, "row")}, so the estimate and its interval are rough.`,
    ],
    [
      isOneCluster,
      "one-cluster",
      "The base lies in a single cluster, which cannot show how clusters differ, so the standard error is not to be trusted. Choose a wider domain.",
    ],
  ];
  return warnings.flatMap(([applies, type, details]) =>
    applies ? issue("warning", type, details, { variable, group: name }) : [],
  );
}
