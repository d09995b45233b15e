import { option, symmetricInterval } from "@w/core/internal";
import type { Domains } from "../request/domains.js";
import { checkScale, countsOf } from "./count.js";
import type { Measure, MeasureSource, Statistic } from "./estimator.js";
import { readNumbers, simpleVariancesOfMeans, valuesIn } from "./numbers.js";
import { shareOfOnes } from "./proportion.js";
import { bySums } from "./weighted-sums.js";

/** `Σ w y` in each domain. A row's influence is its y. */
function totalsOver(domains: Domains, given: Float64Array, weights: Float64Array): Statistic {
  const { codes, list } = domains;
  const values = valuesIn(domains, given);
  const estimator = bySums({ sums: [{ groups: domains, values }], values: ([total]) => total.slice(0, -1) });
  const totals = estimator.valuesAt(weights);
  const means = totals.map((total, d) => total / list[d].weight);
  const simpleVariances = simpleVariancesOfMeans(domains, values, means, weights);
  return {
    ...estimator,
    size: list.length,
    influence(d, out) {
      for (let row = 0; row < out.length; row++) out[row] = codes[row] === d ? values[row] : 0;
    },
    figures: list.map((domain, d) => ({
      domain,
      level: null,
      estimate: totals[d],
      origin: 0,
      simpleVariance: simpleVariances[d] * domain.weight ** 2,
      interval: (margin) => symmetricInterval(totals[d], margin),
    })),
  };
}

/** The population's total of a numeric column. For a column of 0s and 1s it is a number of people. */
export function readTotal(
  source: MeasureSource,
  { column }: { readonly column: string },
): Measure | undefined {
  const { weights, sumsToPopulation } = source.sample;
  if (!sumsToPopulation) {
    const details = `A total needs the size of the population. Give it as ${option("total")}.`;
    source.issues.error("no-total", details, { variable: column });
  } else checkScale(source, column);
  const numbers = readNumbers(source, column);
  if (!numbers) return undefined;
  if (numbers.isIndicator) return countsOf(shareOfOnes(source, column, numbers), weights);
  const { answered, values } = numbers;
  return { answered, figuresPerDomain: 1, over: (domains) => totalsOver(domains, values, weights) };
}
