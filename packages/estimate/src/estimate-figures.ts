import { type Rule, CONFIDENCE, checkOptions, criticalT, isList, withoutNoise } from "@w/core/internal";
import { IssueList, membersOf } from "@w/schemes/internal";
import { baseIssues } from "./base-issues.js";
import type { Estimate, EstimateOptions } from "./estimate.js";
import type { Domain } from "./request/domains.js";
import { readStatistic } from "./request/read-statistic.js";
import type { EstimateRequest } from "./request/request.js";
import type { DesignedSample } from "./sample/survey.js";
import { variancesOf } from "./variance/variances.js";

/** What was asked for, from which the same figures can be read again. */
export interface FigureRequest {
  readonly request: EstimateRequest;
  readonly within: unknown;
  readonly confidence: number;
}

/** An estimate, with the level that it is the share of and the level of the split that it is within. */
export interface LabelledEstimate extends Estimate {
  readonly level: string | null;
  readonly split: string | null;
  /** Which figure of which reading it is, and how far it moves for each unit that its estimator does. */
  readonly source: { readonly reading: FigureRequest; readonly index: number; readonly slope: number };
}

export const ESTIMATE_RULES: Readonly<Record<keyof EstimateOptions, Rule>> = {
  // It is checked column by column when the rows are selected.
  within: ["a domain", (): boolean => true],
  confidence: CONFIDENCE,
};

/** A reading that is safe from changes to the caller's lists. */
function kept(request: EstimateRequest, within: unknown, confidence: number): FigureRequest {
  const copy = (members: object): object =>
    Object.fromEntries(
      [...(membersOf(members) ?? [])].map(([name, value]) => [
        name,
        isList(value) ? Array.from(value) : value,
      ]),
    );
  return { request: copy(request) as EstimateRequest, within: copy(within ?? {}), confidence };
}

/** Every figure that a request asks for: each level's, within each level of its split. Replicates are weighted once for all. */
export function estimateFigures(
  survey: DesignedSample,
  request: EstimateRequest,
  options: EstimateOptions = {},
): LabelledEstimate[] {
  const issues = new IssueList();
  const members = membersOf(options);
  const given: EstimateOptions = Object.fromEntries(members ?? []);
  issues.include(checkOptions(members ? given : options, ESTIMATE_RULES));
  const { within, confidence = 0.95 } = given;
  const statistic = readStatistic(survey, request, within, issues);
  const contrasts = statistic.figures.map((_, figure) => ({ figure }));
  const variances = variancesOf(survey, statistic, contrasts, issues);

  const reading = kept(request, within, confidence);
  const found = issues.toArray();
  const byDomain = new Map<Domain, Pick<Estimate, "issues"> & { t: number }>();
  return statistic.figures.map((figure, k): LabelledEstimate => {
    const { domain, level, estimate, simpleVariance } = figure;
    const { name, n, missing, degreesOfFreedom } = domain;
    const shared = byDomain.get(domain) ?? {
      t: criticalT(confidence, degreesOfFreedom),
      issues: [...found, ...baseIssues(domain, request.column, variances[k].replicates)],
    };
    byDomain.set(domain, shared);
    const variance = withoutNoise(variances[k].variance, simpleVariance, estimate - figure.origin, n);
    const margin = shared.t * Math.sqrt(variance);
    const { slope = 1, issues: own } = figure.inverted?.(margin) ?? {};
    return {
      level,
      split: name,
      estimate,
      source: { reading, index: k, slope },
      standardError: Math.abs(slope) * Math.sqrt(variance),
      interval: figure.interval(margin, confidence),
      degreesOfFreedom,
      designEffect: variance / simpleVariance,
      n,
      missing,
      issues: own ? [...shared.issues, ...own] : shared.issues,
    };
  });
}
