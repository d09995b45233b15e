import type { Issue } from "@w/core";
import type { TableView } from "@w/core/internal";
import { type Plan, type SolvedPlan, makePlan, rakePlan } from "@w/rim/internal";
import type { ColumnNames, Scheme } from "@w/schemes";
import { type Definition, IssueList, bindScheme, definitionOf, toRim } from "@w/schemes/internal";
import { type Clusters, findClusters } from "./clusters.js";
import { type Sampling, type SurveyOptions, readSurveyOptions } from "./survey-options.js";

/** A table, raked, and how it was drawn. */
export interface Sample extends SolvedPlan {
  readonly view: TableView;
  readonly definition: Definition;
  readonly sampling: Sampling;
  readonly plan: Plan;
  readonly clusters: Clusters;
  /** Clusters minus strata. */
  readonly degreesOfFreedom: number;
  /** The raking's warnings and notices, and then the design's. */
  readonly issues: readonly Issue[];
}

/** Checks the scheme, the options and the design together, and rakes. */
export function rakeSample(view: TableView, scheme: Scheme, options?: SurveyOptions<ColumnNames>): Sample {
  const issues = new IssueList();
  const { raking, sampling } = readSurveyOptions(options, issues);
  const binding = issues.attempt(() => bindScheme(view, scheme, raking));
  if (!binding) return refuse(issues);
  const definition = definitionOf(toRim(scheme));
  const clusters = findClusters(view, { ...definition, options: binding.options }, binding, sampling, issues);
  if (!clusters || issues.errors.length > 0) return refuse(issues);

  const plan = makePlan(binding);
  const raked = rakePlan(plan);
  return {
    ...raked,
    view,
    definition,
    sampling,
    plan,
    clusters,
    degreesOfFreedom: clusters.count - (clusters.starts.length - 1),
    issues: [...raked.result.issues, ...issues.toArray()],
  };
}

/** Throws the errors that a step left behind when it gave no result. */
export function refuse(issues: IssueList): never {
  issues.throwIfErrors();
  throw new Error("A step failed without saying why.");
}

/** Keeps what is worked out from a sample on first use, for as long as the sample lives. */
export function perSample<Result>(make: (sample: Sample) => Result): (sample: Sample) => Result {
  const made = new WeakMap<Sample, Result>();
  return (sample) => {
    const result = made.get(sample) ?? make(sample);
    made.set(sample, result);
    return result;
  };
}
