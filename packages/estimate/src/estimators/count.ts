import type { Level } from "@w/core";
import { type Interval, fixed, option, shareInterval, sum } from "@w/core/internal";
import type { Domains } from "../request/domains.js";
import type { Figure, Measure, MeasureSource, Statistic } from "./estimator.js";
import { readProportion } from "./proportion.js";
import { readShares } from "./shares.js";
import { sumUnder } from "./weighted-sums.js";

/** Weights whose mean is below this were scaled to the size of the sample, or to 1. */
const LEAST_MEAN_WEIGHT = 1.05;

/** Warns that a sum of weights says nothing of the population, where their own sum shows that. */
export function checkScale({ sample, issues }: MeasureSource, variable: string): void {
  const { weights, included, definition, sumsToPopulation } = sample;
  if (definition.options.total !== undefined) return;
  const [weight, rows] = [sum(weights), sum(included)];
  if (sumsToPopulation && weight >= LEAST_MEAN_WEIGHT * rows) return;
  const details = `The weights of these ${fixed(rows)} rows sum to only ${fixed(weight)}, so this figure is on the scale of the sample. For the population's, give its size as ${option("total")}.`;
  issues.warn("no-total", details, { variable });
}

/**
 * The limits of a number of people, which are those of their share of the population, so that they stay between
 * nobody and everybody. Where a domain's rows all agree, they are those of its `share`, scaled up to the domain.
 */
function countInterval(count: number, share: Figure, population: number): Figure["interval"] {
  const scaled = ([low, high]: Interval, by: number): Interval => [low * by, high * by];
  return (margin, confidence) => {
    if (margin > 0) return scaled(shareInterval(count / population, margin / population), population);
    const isUnanimous = share.estimate === 0 || share.estimate === 1;
    return isUnanimous ? scaled(share.interval(0, confidence), share.domain.weight) : [count, count];
  };
}

/** Each share times its domain's weight. A row's influence is 1 if it is counted. */
function countsOver(domains: Domains, shares: Statistic, population: number): Statistic {
  const { figures, fromSums } = shares;
  const byDomain = { groups: domains };
  // A replicate with nobody in a domain has no share there, but its count is 0.
  const times = (values: Float64Array, weights: Float64Array): Float64Array =>
    values.map((share, k) => (Number.isNaN(share) ? 0 : share * weights[figures[k].domain.code]));
  return {
    size: shares.size,
    valuesAt: (weights) => times(shares.valuesAt(weights), sumUnder(byDomain, weights)),
    fromSums: fromSums && {
      sums: [byDomain, ...fromSums.sums],
      values: ([weights, ...sums]) => times(fromSums.values(sums), weights),
    },
    influence(k, out) {
      const { domain, estimate } = figures[k];
      shares.influence(k, out);
      for (let row = 0; row < out.length; row++)
        if (domains.codes[row] === domain.code) out[row] = Math.round(out[row] * domain.weight + estimate);
    },
    figures: figures.map((share) => {
      const { weight } = share.domain;
      const estimate = share.estimate * weight;
      const interval = countInterval(estimate, share, population);
      return { ...share, estimate, simpleVariance: share.simpleVariance * weight ** 2, interval };
    }),
  };
}

/** The weighted numbers of people behind some shares. */
export function countsOf(shares: Measure, weights: Float64Array): Measure {
  return { ...shares, over: (domains) => countsOver(domains, shares.over(domains), sum(weights)) };
}

/** The weighted number of people who gave an answer, or any of several. Without a `level`, the number who gave each. */
export function readCount(
  source: MeasureSource,
  request: { readonly column: string; readonly level?: Level | readonly Level[] },
): Measure | undefined {
  checkScale(source, request.column);
  const shares = "level" in request ? readProportion(source, request) : readShares(source, request);
  return shares && countsOf(shares, source.sample.weights);
}
