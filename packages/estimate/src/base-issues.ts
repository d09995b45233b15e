import type { Issue } from "@w/core";
import { SMALL_BASE, countOf, issue } from "@w/core/internal";
import type { Domain } from "./request/domains.js";
import type { Variance } from "./variance/contrast.js";

/** A base with fewer degrees of freedom than this is flagged. */
export const FEW_DEGREES = 8;

/** Warns of a domain that is too thin for its interval to be trusted. `replicates` are those of one of its figures. */
export function baseIssues(domain: Domain, variable: string, replicates: Variance["replicates"]): Issue[] {
  const { name: group, n, clusters, degreesOfFreedom } = domain;
  const issues: Issue[] = [];
  const warn = (type: string, details: string): void => {
    issues.push(issue("warning", type, details, { variable, group }));
  };
  if (replicates?.empty) {
    warn(
      "replicate-empty-domain",
      `The domain has nobody in ${replicates.empty} of ${countOf(replicates.all, "replicate")}, so its standard error rests on the others and may be too small. Choose a wider domain.`,
    );
  }
  if (n < SMALL_BASE)
    warn("small-base", `The base is only ${countOf(n, "row")}, so the estimate and its interval are rough.`);
  // Where each row is a cluster, the warning of a small base has said it all.
  const isSaid = n < SMALL_BASE && clusters === n;
  if (clusters === 1) {
    warn(
      "one-cluster",
      "The base lies in a single cluster, which cannot show how clusters differ, so the standard error is not to be trusted. Choose a wider domain.",
    );
  } else if (degreesOfFreedom < FEW_DEGREES && !isSaid) {
    warn(
      "few-clusters",
      `The base lies in only ${countOf(clusters, "cluster")}, with ${countOf(degreesOfFreedom, "degree")} of freedom. So few cannot show well how clusters differ, and the interval may miss the true figure more often than it should. Choose a wider domain if you can.`,
    );
  }
  return issues;
}
