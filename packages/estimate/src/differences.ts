import type { Issue } from "@w/core";
import {
  type Interval,
  FIXED,
  criticalT,
  issue,
  sum,
  symmetricInterval,
  twoSidedTail,
} from "@w/core/internal";
import { IssueList } from "@w/schemes/internal";
import type { Difference } from "./estimate.js";
import type { LabelledEstimate, FigureRequest } from "./estimate-figures.js";
import { combinationsOf } from "./estimators/combinations.js";
import type { Figure } from "./estimators/estimator.js";
import { inTurn } from "./estimators/together.js";
import { readStatistic } from "./request/read-statistic.js";
import { supportOf } from "./sample/degrees-of-freedom.js";
import type { DesignedSample } from "./sample/survey.js";
import { variancesOf } from "./variance/variances.js";

/** An estimate that is added, or subtracted. A lead has two, and a change in a lead has four. */
export interface SignedEstimate {
  readonly of: LabelledEstimate;
  readonly sign: number;
}

/** The terms of `a - b`, where each is an estimate or has terms of its own. */
export function termsOf(
  ...[a, b]: readonly (LabelledEstimate | readonly SignedEstimate[])[]
): SignedEstimate[] {
  const signed = (side: typeof a, by: number): SignedEstimate[] =>
    "source" in side ? [{ of: side, sign: by }] : side.map(({ of, sign }) => ({ of, sign: by * sign }));
  return [...signed(a, 1), ...signed(b, -1)];
}

/** Those of all the figures' bases together. */
function degreesOfFreedomOf(
  { sample: { weights }, clusters }: DesignedSample,
  figures: readonly Figure[],
): number {
  const domains = [...new Set(figures.map(({ domain }) => domain))];
  if (domains.length === 1) return domains[0].degreesOfFreedom;
  const isIn = (row: number): boolean =>
    weights[row] !== 0 && domains.some(({ codes, code }) => codes[row] === code);
  return supportOf(clusters, 1, (row) => (isIn(row) ? 0 : -1))[0].degreesOfFreedom;
}

/** The terms' issues, each once. */
function issuesOf(terms: readonly SignedEstimate[]): Issue[] {
  const all = terms.flatMap(({ of }) => of.issues);
  return [...new Map(all.map((each) => [`${each.variable} ${each.group} ${each.details}`, each])).values()];
}

/** The least and the most that the terms can come to, with each inside its own interval. */
function widestInterval(terms: readonly SignedEstimate[]): Interval {
  const limit = (side: number): number =>
    sum(terms.map(({ of, sign }) => sign * of.interval[sign > 0 ? side : 1 - side]));
  return [limit(0), limit(1)];
}

function differenceOf(
  terms: readonly SignedEstimate[],
  standardError: number,
  degreesOfFreedom: number,
  confidence: number,
): Difference {
  const estimate = sum(terms.map(({ of, sign }) => sign * of.estimate));
  const isZero = Math.abs(estimate) <= FIXED * sum(terms.map(({ of }) => Math.abs(of.estimate)));
  const difference = {
    estimate,
    standardError,
    interval: symmetricInterval(estimate, criticalT(confidence, degreesOfFreedom) * standardError),
    degreesOfFreedom,
    pValue: standardError === 0 ? Number(isZero) : twoSidedTail(estimate / standardError, degreesOfFreedom),
    issues: issuesOf(terms),
  };
  // A share of 0 or 1 is in doubt although it has no standard error.
  const unanimous = terms.find(({ of }) => of.standardError === 0 && of.interval[0] < of.interval[1])?.of;
  if (!unanimous) return difference;
  const outcome =
    standardError === 0 ? "there is no p-value" : "the interval may be too narrow and the p-value too small";
  const details = `Nobody or everybody in one of the bases gave this answer, which leaves no standard error to test a difference by, so ${outcome}.`;
  const place = { variable: unanimous.source.reading.request.column, group: unanimous.split };
  return {
    ...difference,
    ...(standardError === 0 && { interval: widestInterval(terms), pValue: NaN }),
    issues: [...difference.issues, issue("warning", "unanimous", details, place)],
  };
}

/** Differences between a survey's estimates, allowing for their covariances. Replicates are weighted once for all. */
export function estimateDifferences(
  survey: DesignedSample,
  wanted: readonly (readonly SignedEstimate[])[],
  confidence: number,
): Difference[] {
  if (wanted.length === 0) return [];
  // The estimates keep what they were asked, but not their rows. They have said all that reading those again can say.
  const said = new IssueList();
  const firsts = new Map<FigureRequest, number>();
  let size = 0;
  const parts = [...new Set(wanted.flat().map(({ of }) => of.source.reading))].map((reading) => {
    const part = readStatistic(survey, reading.request, reading.within, said);
    firsts.set(reading, size);
    size += part.size;
    return part;
  });
  const statistic = inTurn(parts);
  const sums = wanted.map((terms) =>
    terms.map(({ of: { source }, sign }) => ({
      figure: (firsts.get(source.reading) ?? 0) + source.index,
      times: sign * source.slope,
    })),
  );
  const contrasts = sums.map((_, figure) => ({ figure }));
  const variances = variancesOf(survey, combinationsOf(statistic, sums), contrasts, said);
  return wanted.map((terms, k) => {
    const figures = sums[k].map(({ figure }) => statistic.figures[figure]);
    const noise = FIXED * sum(sums[k].map(({ times }, j) => times ** 2 * figures[j].simpleVariance));
    const { variance } = variances[k];
    const isFixed = variance < noise || terms.every(({ of }) => of.standardError === 0);
    return differenceOf(
      terms,
      isFixed ? 0 : Math.sqrt(variance),
      degreesOfFreedomOf(survey, figures),
      confidence,
    );
  });
}
