import { notNumbers, numericColumn, option, simpleVarianceOfMean } from "@w/core/internal";
import { checkMissingCodes, readColumn } from "@w/schemes/internal";
import type { Domains } from "../request/domains.js";
import type { MeasureSource } from "./estimator.js";

/** A numeric column. */
export interface Numbers {
  readonly values: Float64Array;
  /** 1 for each row that holds a finite number. */
  readonly answered: Uint8Array;
  /** Whether every answer in the sample is 0 or 1, so that the mean is a share. */
  readonly isIndicator: boolean;
}

/** Reads a numeric column. Text is an error only in the selected rows that have a weight. */
export function readNumbers(
  { sample, selection, issues }: MeasureSource,
  column: string,
): Numbers | undefined {
  const { view, weights, included, definition } = sample;
  return readColumn(view, column, issues, (name) => {
    const read = numericColumn(view.column(name), name, definition.options.missingValues);
    const remedy = `List those that mean no answer in ${option("missingValues")}, or ask for the shares of the levels instead.`;
    const peopleIn = (row: number): boolean => selection.inside[row] === 1 && weights[row] !== 0;
    issues.include(notNumbers(read, name, remedy, peopleIn));
    const { options } = definition;
    checkMissingCodes({ variable: name, column: read, peopleIn, options, isTarget: false }, issues);
    const { values } = read;
    const answered = new Uint8Array(values.length);
    let isIndicator = true;
    for (let row = 0; row < values.length; row++) {
      if (!Number.isFinite(values[row])) continue;
      answered[row] = 1;
      if (included[row] && values[row] !== 0 && values[row] !== 1) isIndicator = false;
    }
    return { values, answered, isIndicator };
  });
}

/** Each value less `origin`, and 0 in the rows that are in no domain. */
export function valuesIn({ codes, list }: Domains, values: Float64Array, origin = 0): Float64Array {
  return values.map((value, row) => (codes[row] < list.length ? value - origin : 0));
}

/** In each domain, the variance that the mean would have in a simple random sample of as many rows. */
export function simpleVariancesOfMeans(
  { codes, list }: Domains,
  values: Float64Array,
  means: ArrayLike<number>,
  weights: Float64Array,
): number[] {
  const squares = new Float64Array(list.length);
  for (let row = 0; row < codes.length; row++) {
    const d = codes[row];
    if (d < list.length) squares[d] += weights[row] * (values[row] - means[d]) ** 2;
  }
  return list.map(({ weight, n }, d) => simpleVarianceOfMean(squares[d] / weight, means[d], n));
}
