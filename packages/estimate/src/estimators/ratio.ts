import { quote, refusal, symmetricInterval } from "@w/core/internal";
import type { Domains } from "../request/domains.js";
import type { Measure, MeasureSource, Statistic } from "./estimator.js";
import { readNumbers, simpleVariancesOfMeans, valuesIn } from "./numbers.js";
import { bySums, sumUnder } from "./weighted-sums.js";

/** A total below this part of its terms' sizes has only rounding left in it. */
const VANISHED = 1e-9;

/** `Σ w y / Σ w x` in each domain. A row's influence is `(y - ratio · x) / Σ w x`. */
function ratiosOver(domains: Domains, [y, x]: readonly Float64Array[], weights: Float64Array): Statistic {
  const { codes, list } = domains;
  const [totals, sizes] = [x, x.map(Math.abs)].map((values) =>
    sumUnder({ groups: domains, values }, weights),
  );
  const estimator = bySums({
    sums: [y, x].map((values) => ({ groups: domains, values })),
    values: ([above, below]) =>
      Float64Array.from(list, (_, d) =>
        Math.abs(below[d]) <= VANISHED * Math.abs(sizes[d]) ? NaN : above[d] / below[d],
      ),
  });
  const ratios = estimator.valuesAt(weights);
  // Their mean varies as the ratio does.
  const linear = y.map((value, row) => {
    const d = codes[row];
    return d < list.length ? ratios[d] + ((value - ratios[d] * x[row]) * list[d].weight) / totals[d] : 0;
  });
  const simpleVariances = simpleVariancesOfMeans(domains, linear, ratios, weights);
  return {
    ...estimator,
    size: list.length,
    influence(d, out) {
      for (let row = 0; row < out.length; row++)
        out[row] = codes[row] === d ? (y[row] - ratios[d] * x[row]) / totals[d] : 0;
    },
    figures: list.map((domain, d) => ({
      domain,
      level: null,
      estimate: ratios[d],
      origin: 0,
      simpleVariance: simpleVariances[d],
      interval: (margin) => symmetricInterval(ratios[d], margin),
    })),
  };
}

/** The total of one numeric column over that of another, among the rows that have both. */
export function readRatio(
  source: MeasureSource,
  { column, denominator = "" }: { readonly column: string; readonly denominator?: string },
): Measure | undefined {
  const [above, below] = [column, denominator].map((name) => readNumbers(source, name));
  if (!above || !below) return undefined;
  return {
    answered: above.answered.map((has, row) => has & below.answered[row]),
    figuresPerDomain: 1,
    over(domains) {
      const columns = [above, below].map(({ values }) => valuesIn(domains, values));
      const ratios = ratiosOver(domains, columns, source.sample.weights);
      const { domain } = ratios.figures.find(({ estimate }) => Number.isNaN(estimate)) ?? {};
      if (!domain) return ratios;
      const place = domain.name === null ? "" : ` in ${quote(domain.name)}`;
      const details = `The total of ${quote(denominator)} is 0${place}, so there is no ratio to it. Choose another denominator, or other rows.`;
      throw refusal("zero-denominator", details);
    },
  };
}
