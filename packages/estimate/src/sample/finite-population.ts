import { countOf, findRows, notNumbers, numericColumn, option, quote } from "@w/core/internal";
import { type IssueList, readColumn } from "@w/schemes/internal";
import type { DesignColumn } from "./design-column.js";
import type { SampleRows } from "./weighted-sample.js";

/** The rows of a stratum that have a weight, and the number of clusters that were drawn in it. */
export interface DrawnStratum {
  readonly rows: Int32Array;
  readonly clusters: number;
}

/** The part of each stratum's clusters that was drawn, from a column with their number in the population. */
export function samplingFractions(
  { view }: SampleRows,
  fpc: string,
  drawn: readonly DrawnStratum[],
  strata: DesignColumn | undefined,
  issues: IssueList,
): number[] | undefined {
  const column = readColumn(view, fpc, issues, (name) => numericColumn(view.column(name), name));
  if (!column) return undefined;
  const { values } = column;
  const matters = new Uint8Array(values.length);
  for (const { rows } of drawn) for (const row of rows) matters[row] = 1;
  const fail = (details: string, rows: number[]): void => {
    issues.error("invalid-fpc", { details, rows }, { variable: fpc });
  };
  const meaning = `${option("fpc")} is the number of clusters in the stratum's population, or of people where there are no clusters.`;
  issues.include(notNumbers(column, fpc, meaning, (row) => matters[row]));
  const blank = findRows(values.length, (row) => Number.isNaN(values[row]) && matters[row]);
  if (blank.count > 0) fail(`This is missing in ${countOf(blank.count, "row")}. ${meaning}`, blank.rows);
  if (issues.errors.length > 0) return undefined;

  const fractions = drawn.map(({ rows, clusters }) => {
    const [first] = rows;
    const size = values[first];
    const place = strata ? `the stratum ${quote(strata.levels[strata.codes[first]])}` : "the sample";
    const other = rows.find((row) => values[row] !== size);
    if (other !== undefined) {
      const remedy = strata ? "" : ` If the sample has strata, give ${option("strata")}.`;
      fail(`This is both ${size} and ${values[other]} in ${place}. ${meaning}${remedy}`, [first, other]);
    } else if (size < clusters) {
      fail(
        `This is ${size} in ${place}, where ${countOf(clusters, "cluster was", "clusters were")} drawn. ${meaning}`,
        [first],
      );
    }
    return clusters / size;
  });
  return issues.errors.length > 0 ? undefined : fractions;
}
