import { option, quote, tabulate } from "@w/core/internal";
import { IssueList } from "@w/schemes/internal";
import { baseIssues } from "./base-issues.js";
import type { Estimate, EstimateOptions } from "./estimate.js";
import { type Interval, shareInterval, unanimousInterval } from "./interval.js";
import { linearizedVariances } from "./linearize/linearized-variances.js";
import { deviationsOf, figuresFrom, sumsOf } from "./question/figures-from.js";
import { makeTally } from "./question/make-tally.js";
import type { Question, Sums, Tally } from "./question/question.js";
import { replicateVariances } from "./replicate/replicate-variances.js";
import type { Sample } from "./sample/sample.js";
import { givenOptions } from "./sample/survey-options.js";
import { criticalT } from "./student-t.js";

/** An estimate, with the level that it is the share of and the level of the split that it is within. */
export interface Figure extends Estimate {
  readonly level: string | null;
  readonly split: string | null;
}

/** A design effect below this is what the solver's tolerance leaves of a figure that the targets fix. */
const FIXED = 1e-9;

/** Values that stray from their mean by less than this part of it are all the same. */
const ROUNDING = 1e-13;

function readConfidence(value: unknown = 0.95, issues: IssueList): number {
  if (typeof value === "number" && value > 0 && value < 1) return value;
  const details = `${option("confidence")} must be above 0 and below 1, such as 0.95, not ${quote(value)}.`;
  issues.error("invalid-option", details);
  return NaN;
}

/** The variance that figure k would have in a simple random sample of as many rows, drawn with replacement. */
function simpleVariance({ result }: Sample, tally: Tally, sums: Sums, k: number): number {
  const { n, weight } = tally.domains[Math.floor(k / tally.levels.length)];
  const mean = sums.moments[k] / weight;
  if (tally.kind === "share") return (mean * (1 - mean)) / (n - 1);
  const { weights } = result;
  const deviations = deviationsOf(tally, k, mean, new Float64Array(weights.length));
  let squares = 0;
  for (let row = 0; row < weights.length; row++) squares += weights[row] * deviations[row] ** 2;
  if (squares <= (ROUNDING * mean) ** 2 * weight) squares = 0;
  return (tally.kind === "total" ? squares * weight : squares / weight) / (n - 1);
}

/** For a share of 0 or 1, whether it is so in the sample itself, and not because a target of zero took away the others' weight. */
function unanimityTest(tally: Tally): (k: number, share: number) => boolean {
  let counts: Float64Array | undefined;
  return (k, share) => {
    counts ??= tabulate([tally.figures], new Float64Array(tally.figures.codes.length).fill(1))[0];
    const first = k - (k % tally.levels.length);
    const all = counts.subarray(first, first + tally.levels.length).reduce((sum, count) => sum + count);
    return counts[k] === share * all;
  };
}

/** Answers a question with a figure for each level, within each level of its split. Replicates are raked once for all. */
export function estimateFigures(sample: Sample, question: Question, options?: EstimateOptions): Figure[] {
  const issues = new IssueList();
  const given = givenOptions(options, ["within", "confidence"], issues);
  const confidence = readConfidence(given.get("confidence"), issues);
  const tally = makeTally(sample, question, given.get("within"), issues);
  const { kind, levels, domains, origin } = tally;

  const sums = sumsOf(tally, sample.result.weights);
  const figures = figuresFrom(tally, sums);
  // A proportion is tallied beside its complement, which nobody asked for.
  const wanted = [...figures.keys()].filter((k) => question.kind !== "proportion" || k % 2 === 0);
  const variances =
    sample.sampling.variance === "linearized"
      ? linearizedVariances(sample, tally, figures, wanted)
      : replicateVariances(sample, tally, wanted, issues);

  const t = criticalT(confidence, sample.degreesOfFreedom);
  const isUnanimous = unanimityTest(tally);
  const found = issues.toArray();
  const issuesOf = domains.map((domain) => [
    ...found.filter(({ group }) => group === null || group === domain.name),
    ...baseIssues(domain, question.column),
  ]);
  return wanted.map((k, place): Figure => {
    const d = Math.floor(k / levels.length);
    const { name, n, missing, weight, squares } = domains[d];
    const estimate = figures[k] + origin;
    const simple = simpleVariance(sample, tally, sums, k);
    // The total of a column that does not vary has only its own size to be judged against.
    const noise = simple === 0 ? (FIXED * figures[k]) ** 2 : FIXED * simple;
    const variance = variances[place] < noise && n > 1 ? 0 : variances[place];
    const standardError = Math.sqrt(variance);
    const margin = t * standardError;
    let interval: Interval = [estimate - margin, estimate + margin];
    if (kind === "share") {
      interval =
        (estimate === 0 || estimate === 1) && isUnanimous(k, estimate)
          ? unanimousInterval(estimate, weight ** 2 / squares, confidence)
          : shareInterval(estimate, margin);
    }
    const labels = { level: levels[k % levels.length], split: name };
    return {
      ...labels,
      estimate,
      standardError,
      interval,
      designEffect: variance / simple,
      n,
      missing,
      issues: issuesOf[d],
    };
  });
}
