import { symmetricInterval } from "@w/core/internal";
import type { Domains } from "../request/domains.js";
import type { Measure, MeasureSource, Statistic } from "./estimator.js";
import { readNumbers, simpleVariancesOfMeans, valuesIn } from "./numbers.js";
import { shareOfOnes } from "./proportion.js";
import { bySums, perWeight } from "./weighted-sums.js";

/** `Σ w y / Σ w` in each domain. A row's influence is `(y - mean) / Σ w`. */
export function meansOver(domains: Domains, given: Float64Array, weights: Float64Array): Statistic {
  const { codes, list } = domains;
  const origin = given.find((_, row) => codes[row] < list.length) ?? 0;
  const values = valuesIn(domains, given, origin);
  const estimator = bySums({
    sums: [{ groups: domains }, { groups: domains, values }],
    values: ([weight, total]) =>
      Float64Array.from(list, (domain, d) => perWeight(total[d], weight[d], domain)),
  });
  const means = estimator.valuesAt(weights);
  const simpleVariances = simpleVariancesOfMeans(domains, values, means, weights);
  return {
    ...estimator,
    size: list.length,
    influence(d, out) {
      const [mean, { weight }] = [means[d], list[d]];
      for (let row = 0; row < out.length; row++)
        out[row] = codes[row] === d ? (values[row] - mean) / weight : 0;
    },
    figures: list.map((domain, d) => ({
      domain,
      level: null,
      estimate: means[d] + origin,
      origin,
      simpleVariance: simpleVariances[d],
      interval: (margin) => symmetricInterval(means[d] + origin, margin),
    })),
  };
}

/** The mean of a numeric column. For a column of 0s and 1s it is the share of 1s, with a share's interval. */
export function readMean(
  source: MeasureSource,
  { column }: { readonly column: string },
): Measure | undefined {
  const numbers = readNumbers(source, column);
  if (!numbers) return undefined;
  if (numbers.isIndicator) return shareOfOnes(source, column, numbers);
  const { answered, values } = numbers;
  return {
    answered,
    figuresPerDomain: 1,
    over: (domains) => meansOver(domains, values, source.sample.weights),
  };
}
