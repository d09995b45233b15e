import { type Interval, issue, option, quote } from "@w/core/internal";
import { indexesOf, partition } from "@w/rim/internal";
import type { Domains } from "../request/domains.js";
import type { Figure, Measure, MeasureSource, Statistic } from "./estimator.js";
import { meansOver } from "./mean.js";
import { readNumbers } from "./numbers.js";

/** A share that falls short of p by less than this has reached it, but for rounding and the raking's tolerance. */
const ROUNDING = 1e-9;

/** A value that some rows have, with the share of the weight that is at or below it. */
interface CumulativeShare {
  readonly value: number;
  readonly share: number;
  readonly rows: number;
}

/** The weighted distribution function of some rows. */
function stepsOf(
  rows: Int32Array,
  values: Float64Array,
  weights: Float64Array,
  whole: number,
): CumulativeShare[] {
  const sorted = rows.filter((row) => weights[row] > 0).sort((a, b) => values[a] - values[b]);
  const steps: CumulativeShare[] = [];
  let [weight, first] = [0, 0];
  sorted.forEach((row, k) => {
    weight += weights[row];
    if (k + 1 < sorted.length && values[sorted[k + 1]] === values[row]) return;
    steps.push({ value: values[row], share: weight / whole, rows: k + 1 - first });
    first = k + 1;
  });
  return steps;
}

/** The first step that reaches a share, or else the last. */
function stepAt(steps: readonly CumulativeShare[], share: number): number {
  const found = steps.findIndex((step) => step.share >= share - ROUNDING);
  return found < 0 ? steps.length - 1 : found;
}

/**
 * How much of a row at the quantile counts as being below it. A single row counts whole. Rows that are tied there
 * may hold much of the weight, so they count by the part that brings the share to p, and the interval centres on p.
 */
function partBelow(steps: readonly CumulativeShare[], at: number, p: number): number {
  if (steps[at].rows === 1 && at < steps.length - 1) return 1;
  const before = at === 0 ? 0 : steps[at - 1].share;
  return (p - before) / (steps[at].share - before);
}

/** Woodruff's method: the limits of the share that is below the quantile, read back through the distribution function. */
function quantileFigure(
  below: Figure,
  steps: readonly CumulativeShare[],
  estimate: number,
  variable: string,
): Figure {
  const share = below.estimate;
  const interval = (margin: number): Interval => [
    steps[stepAt(steps, share - margin)].value,
    steps[stepAt(steps, share + margin)].value,
  ];
  const place = { variable, group: below.domain.name };
  return {
    ...below,
    estimate,
    origin: below.origin + estimate - share,
    interval,
    inverted(margin) {
      const [low, high] = interval(margin);
      const slope = low === high ? 0 : (low - high) / (2 * margin);
      const isAtEnd = [low, high].some((limit) =>
        [steps[0], steps[steps.length - 1]].some((end) => end.value === limit && end.rows === 1),
      );
      if (isAtEnd || share - margin < 0 || share + margin > 1) {
        const details =
          "Too few rows lie beyond this quantile, so its interval stops at the end of the data and may be too narrow. Ask for one nearer the median, or choose a wider domain.";
        return { slope, issues: [issue("warning", "extreme-quantile", details, place)] };
      }
      const details = `So much of the weight is at exactly ${estimate} that the quantile's interval holds no other value, and its standard error is 0.`;
      return { slope, issues: low === high ? [issue("notice", "tied-quantile", details, place)] : [] };
    },
  };
}

/** In each domain, the least value with at least p of the weight at or below it. Its estimator is the share that is below that value. */
function quantilesOver(
  domains: Domains,
  values: Float64Array,
  weights: Float64Array,
  p: number,
  variable: string,
): Statistic {
  const byDomain = partition(domains.codes, domains.size);
  const below = new Float64Array(values.length);
  const found = domains.list.map(({ weight }, d) => {
    const rows = indexesOf(byDomain, d);
    const steps = stepsOf(rows, values, weights, weight);
    const at = stepAt(steps, p);
    const [{ value }, part] = [steps[at], partBelow(steps, at, p)];
    for (const row of rows) below[row] = values[row] === value ? part : Number(values[row] < value);
    return { steps, value };
  });
  const shares = meansOver(domains, below, weights);
  return {
    ...shares,
    figures: found.map(({ steps, value }, d) => quantileFigure(shares.figures[d], steps, value, variable)),
  };
}

/** A quantile of a numeric column. */
export function readQuantile(
  source: MeasureSource,
  { column: variable, p }: { readonly column: string; readonly p?: number },
): Measure | undefined {
  const {
    sample: { weights },
    selection,
    issues,
  } = source;
  const isShare = typeof p === "number" && p > 0 && p < 1;
  if (!isShare) {
    const details = `A quantile needs a share above 0 and below 1, such as 0.5 for the median, not ${quote(p)}.`;
    issues.error("invalid-option", details, { variable });
  }
  const numbers = readNumbers(source, variable);
  if (!numbers || !isShare) return undefined;
  const { answered, values } = numbers;
  if (weights.some((weight, row) => weight < 0 && selection.inside[row] && answered[row])) {
    const details = `A quantile has no meaning where weights are negative, as some of these are. Use ${option("method", "raking")}, or give ${option("bounds")}.`;
    issues.error("negative-weights", details, { variable });
  }
  return {
    answered,
    figuresPerDomain: 1,
    over: (domains) => quantilesOver(domains, values, weights, p, variable),
  };
}
