import {
  type Factor,
  countOf,
  findCells,
  gatherCodes,
  listOf,
  looseName,
  option,
  quote,
} from "@w/core/internal";
import { indexesOf, partition } from "@w/rim/internal";
import { type IssueList, crossName, seemsToRestart } from "@w/schemes/internal";
import { type DesignColumn, checkComplete, readDesignColumn } from "./design-column.js";
import { type DrawnStratum, samplingFractions } from "./finite-population.js";
import { rowsWhere } from "./rows-where.js";
import type { Sampling } from "./survey-options.js";
import type { SampleRows } from "./weighted-sample.js";

/** The units that were drawn, numbered stratum by stratum. One whose rows are all excluded still counts, with totals of zero. */
export interface Clusters {
  readonly count: number;
  /** Each row's cluster, or `count` for an excluded row that has none. */
  readonly ofRow: Int32Array;
  /** The clusters of stratum h run from `starts[h]` up to `starts[h + 1]`. */
  readonly starts: readonly number[];
  /**
   * What each stratum's variance is multiplied by: 1 less the part of its clusters that was drawn, or 0 if it was
   * certain to be drawn. A stratum with one cluster is compared with the mean of all the sample's clusters.
   */
  readonly corrections: readonly number[];
  /** The limit that replicate weights from a file set, which is one less than their number. */
  readonly mostDegreesOfFreedom?: number;
  /** The rows, sorted by cluster. */
  readonly rows: ReturnType<typeof partition>;
  /** The number of included rows in each cluster. */
  readonly sizes: Float64Array;
}

interface ClusterColumns {
  readonly strata: DesignColumn | undefined;
  readonly psu: DesignColumn | undefined;
}

/**
 * The rows that make up the clusters. Excluded rows were drawn like any other, so they count unless they have
 * no stratum or cluster, or their whole stratum is excluded.
 */
function drawnRows(
  { included }: SampleRows,
  weighted: Int32Array,
  { strata, psu }: ClusterColumns,
): Int32Array {
  if (weighted.length === included.length) return weighted;
  const inUse = new Set(strata && gatherCodes(strata.codes, weighted));
  return rowsWhere(
    included.length,
    (row) => (!strata || inUse.has(strata.codes[row])) && (!psu || psu.codes[row] < psu.levels.length),
  );
}

/** Numbers the clusters by stratum and then by name, so that named clusters do not depend on the rows' order. */
function numberClusters(
  { included, households }: SampleRows,
  rows: Int32Array,
  { strata, psu }: ClusterColumns,
): Clusters {
  const rowCount = included.length;
  const among = ({ codes, size }: Factor): Factor => ({ codes: gatherCodes(codes, rows), size });
  const stratum = strata ? among(strata) : { codes: new Uint8Array(rows.length), size: 1 };
  const drawn = psu ?? households;
  const pairs = findCells([stratum, drawn ? among(drawn) : { codes: rows, size: rowCount }], rows.length);
  const byStratum = partition(pairs.codes[0], stratum.size);
  const starts = [0];
  for (let h = 0; h < stratum.size; h++) {
    const members = indexesOf(byStratum, h);
    if (psu) members.sort((a, b) => pairs.codes[1][a] - pairs.codes[1][b]);
    if (members.length > 0) starts.push(byStratum.starts[h + 1]);
  }
  const numberOf = new Int32Array(pairs.size);
  const sizes = new Float64Array(pairs.size);
  for (let cluster = 0; cluster < pairs.size; cluster++) numberOf[byStratum.order[cluster]] = cluster;
  const ofRow = new Int32Array(rowCount).fill(pairs.size);
  for (let k = 0; k < rows.length; k++) {
    ofRow[rows[k]] = numberOf[pairs.ofRow[k]];
    sizes[ofRow[rows[k]]] += included[rows[k]];
  }
  const corrections = starts.slice(1).fill(1);
  return { count: pairs.size, ofRow, starts, corrections, rows: partition(ofRow, pairs.size), sizes };
}

function checkHouseholds(
  { households }: SampleRows,
  rows: Int32Array,
  { name, codes }: DesignColumn,
  issues: IssueList,
): void {
  if (!households) return;
  const firstRow = new Int32Array(households.size).fill(-1);
  const split = new Map<number, number[]>();
  for (const row of rows) {
    const household = households.codes[row];
    if (firstRow[household] < 0) firstRow[household] = row;
    else if (codes[row] !== codes[firstRow[household]]) split.set(household, [firstRow[household], row]);
  }
  if (split.size === 0) return;
  const [pair] = split.values();
  const details = `This column splits ${countOf(split.size, "household")}, such as ${quote(households.levels[households.codes[pair[0]]])}. The rows of a household share one weight, so they must share a cluster and a stratum. If household numbers start again in each of its levels, give this column as well to ${option("household")}. Otherwise, correct it.`;
  issues.error("split-household", { details, rows: pair }, { variable: name });
}

/** Allows for a finite population, and for lonely clusters that were certain to be drawn. */
function withCorrections(
  clusters: Clusters,
  sample: SampleRows,
  { fpc, lonely }: Sampling,
  { strata }: ClusterColumns,
  issues: IssueList,
): Clusters {
  const { starts, rows } = clusters;
  const { sampled = sample.included } = sample;
  const counts = starts.slice(1).map((end, h) => end - starts[h]);
  const drawnIn = (count: number, h: number): DrawnStratum => ({
    clusters: count,
    rows: rows.order
      .subarray(rows.starts[starts[h]], rows.starts[starts[h + 1]])
      .filter((row) => sampled[row]),
  });
  const fractions =
    fpc === undefined ? undefined : samplingFractions(sample, fpc, counts.map(drawnIn), strata, issues);
  const corrections = counts.map((count, h) =>
    count === 1 && lonely === "certainty" ? 0 : 1 - (fractions?.[h] ?? 0),
  );
  return { ...clusters, corrections };
}

function isOnlyOneHeld(sizes: Float64Array): boolean {
  const first = sizes.findIndex((size) => size > 0);
  return first >= 0 && !sizes.subarray(first + 1).some((size) => size > 0);
}

function checkStrata(
  { starts, corrections, ofRow, sizes, count }: Clusters,
  { strata, psu }: ClusterColumns,
  { lonely: rule = "error" }: Sampling,
  issues: IssueList,
): void {
  if (count > 1 && isOnlyOneHeld(sizes)) {
    const details = `The rows that are left to weight all lie in one cluster, and a standard error needs at least two. Keep more rows, or weight them all and pick these with ${option("within")}.`;
    issues.error("lonely-cluster", details, { variable: psu?.name });
    return;
  }
  const lonely = new Set(
    starts.filter(
      (start, h) =>
        starts[h + 1] === start + 1 && (corrections[h] > 0 || rule === "certainty" || count === 1),
    ),
  );
  if (lonely.size === 0) return;
  const rows: number[] = [];
  ofRow.forEach((cluster, row) => lonely.delete(cluster) && rows.push(row));
  if (!strata || count === 1) {
    const remedy = psu ? ` Check that ${option("psu")} names the right column.` : "";
    const details = `The sample is a single cluster, and a standard error needs at least two.${remedy}`;
    issues.error("lonely-cluster", details, { variable: psu?.name });
    return;
  }
  const names = listOf(rows.map((row) => quote(strata.levels[strata.codes[row]])));
  const subject = rows.length === 1 ? `The stratum ${names} has` : `The strata ${names} each have`;
  const outcomes = {
    error: `and a standard error needs at least two. Merge such a stratum with a similar one in this column, or leave out ${option("strata")}. Or else give ${option("lonely", "adjust")}, or ${option("lonely", "certainty")} if the cluster was certain to be drawn.`,
    certainty: "which is taken as certain to be drawn, and adds nothing to the standard errors.",
    adjust:
      "which is compared with the mean of all the clusters. That tends to overstate the standard errors.",
  };
  const account = { details: `${subject} one cluster, ${outcomes[rule]}`, rows: rows.slice(0, 3) };
  issues.add(rule === "error" ? "error" : "notice", "lonely-cluster", account, { variable: strata.name });
}

/** Says how cluster numbers that are used more than once were read. */
function checkNumbering(
  { count, ofRow }: Clusters,
  rows: Int32Array,
  { strata, psu }: ClusterColumns & { readonly psu: DesignColumn },
  issues: IssueList,
): void {
  const place = { variable: psu.name };
  if (seemsToRestart(gatherCodes(ofRow, rows), count)) {
    const details = `The same cluster numbers come round again further down the data, and make only ${countOf(count, "cluster")}. If they start again in each stratum or area, give that column to ${option("strata")}, or as well to ${option("psu")}.`;
    issues.warn("repeated-numbers", details, place);
  }
  const numbers = strata ? new Set(gatherCodes(psu.codes, rows)).size : count;
  if (numbers === count) return;
  const details = `Some cluster numbers occur in several strata. Each counts as a different cluster there, which makes ${countOf(count, "cluster")}.`;
  issues.add("notice", "nested-clusters", details, place);
}

/** Reads the strata and clusters. A row with no household is a cluster of its own, as it is a household of its own. */
export function findClusters(
  sample: SampleRows,
  sampling: Sampling,
  issues: IssueList,
): Clusters | undefined {
  const { view, definition, sampled = sample.included } = sample;
  const { options } = definition;
  const isHousehold = looseName(crossName(sampling.psu ?? "")) === looseName(options.household ?? "");
  const [strata, psu] = [sampling.strata, isHousehold ? undefined : sampling.psu].map((name) =>
    name === undefined ? undefined : readDesignColumn(view, definition, name, issues),
  );
  const rows = rowsWhere(sampled.length, (row) => sampled[row] === 1);
  if (strata) checkComplete(strata, "stratum", rows, issues);
  if (psu) checkComplete(psu, "cluster", rows, issues);
  if (issues.errors.length > 0) return undefined;

  for (const column of [strata, psu]) if (column) checkHouseholds(sample, rows, column, issues);
  const drawn = drawnRows(sample, rows, { strata, psu });
  const numbered = numberClusters(sample, drawn, { strata, psu });
  const clusters = withCorrections(numbered, sample, sampling, { strata, psu }, issues);
  // Beside replicate weights from a file, the clusters only count the degrees of freedom.
  if (sampling.variance !== "supplied") checkStrata(clusters, { strata, psu }, sampling, issues);
  if (psu) checkNumbering(clusters, drawn, { strata, psu }, issues);
  return clusters;
}
