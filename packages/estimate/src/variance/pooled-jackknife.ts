import { type Codes, countOf, findCells, option, refusal, tabulate } from "@w/core/internal";
import { indexesOf } from "@w/rim/internal";
import type { FromSums, WeightedSum } from "../estimators/estimator.js";
import type { Clusters } from "../sample/clusters.js";
import type { PoolTotals, PooledReweighter, Pools } from "../sample/weighted-sample.js";
import type { ReplicateValues } from "./replicates.js";

/** The most cells to rake in all replicates together, which takes minutes. */
const MOST_WORK = 1e9;

/** Where no two clusters are alike, the work grows with the square of the rows. */
function checkWork({ pools, cost }: PooledReweighter, replicates: number): void {
  if (replicates * cost <= MOST_WORK) return;
  const details = `The jackknife would rake ${countOf(pools.size, "cell")} again for each of ${countOf(replicates, "cluster")}, which would take too long. Use ${option("variance", "linearized")} or ${option("variance", "bootstrap")}.`;
  throw refusal("limit", details);
}

/** A copy of `sums` to which the `amounts` of some rows are added, `times` over. */
function plus(
  sums: Float64Array,
  times: number,
  rows: Int32Array,
  codes: Codes,
  amounts: Float64Array,
): Float64Array {
  const out = sums.slice();
  for (const row of rows) out[codes[row]] += times * amounts[row];
  return out;
}

/**
 * Groups the clusters of stratum h whose replicates have the same factors. Dropping either of two
 * one-row clusters leaves the same totals if their rows have the same pool and mass.
 */
function alikeClusters({ starts, rows: byCluster }: Clusters, h: number, pools: Pools): number[][] {
  const groups = new Map<string, number[]>();
  for (let cluster = starts[h]; cluster < starts[h + 1]; cluster++) {
    const rows = indexesOf(byCluster, cluster);
    const key = rows.length === 1 ? `${pools.ofRow[rows[0]]} ${pools.masses[rows[0]]}` : String(cluster);
    const alike = groups.get(key);
    if (alike) alike.push(cluster);
    else groups.set(key, [cluster]);
  }
  return [...groups.values()];
}

/** A weighted sum taken apart by pool, so that it can be put together again under any factors. An entry is a pool within a group. */
class PooledSum {
  readonly #pools: Pools;
  readonly #groupOfRow: Codes;
  readonly #entries: { readonly ofRow: Int32Array; readonly codes: readonly Codes[] };
  /** Each row's mass times its value. */
  readonly #amounts: Float64Array;
  /** By entry: in the full sample, and with one stratum scaled up. */
  readonly #whole: Float64Array;
  #scaled: Float64Array;
  /** By group: under the current factors, and the same less one cluster. */
  readonly #weighted: Float64Array;
  readonly #left: Float64Array;

  constructor({ groups, values }: WeightedSum, pools: Pools) {
    const entries = findCells([{ codes: pools.ofRow, size: pools.size }, groups], pools.ofRow.length);
    this.#pools = pools;
    this.#groupOfRow = groups.codes;
    this.#entries = entries;
    this.#amounts = values?.map((value, row) => value * pools.masses[row]) ?? pools.masses;
    this.#scaled = this.#whole = tabulate([{ codes: entries.ofRow, size: entries.size }], this.#amounts)[0];
    this.#weighted = new Float64Array(groups.size);
    this.#left = new Float64Array(groups.size);
  }

  /** Starts again from the full sample, with the rows of one stratum multiplied by `rise`. */
  scaleUp(stratum: Int32Array, rise: number): void {
    this.#scaled = plus(this.#whole, rise - 1, stratum, this.#entries.ofRow, this.#amounts);
  }

  applyFactors(factors: Float64Array): void {
    const [pools, groups] = this.#entries.codes;
    const [scaled, weighted] = [this.#scaled, this.#weighted.fill(0)];
    for (let e = 0; e < scaled.length; e++) weighted[groups[e]] += scaled[e] * factors[pools[e]];
  }

  /** The sums by group without some rows of the stratum. The array is reused. */
  without(rows: Int32Array, rise: number, factors: Float64Array): Float64Array {
    this.#left.set(this.#weighted);
    for (const row of rows)
      this.#left[this.#groupOfRow[row]] -= rise * this.#amounts[row] * factors[this.#pools.ofRow[row]];
    return this.#left;
  }
}

/**
 * An estimator's figures in each jackknife replicate, without a pass over the rows for any. A replicate's
 * sums are the full sample's, scaled up in one stratum and multiplied by its factors, less the dropped cluster's.
 * Lonely clusters are left to the caller.
 */
export function* pooledJackknife(
  clusters: Clusters,
  reweighter: PooledReweighter,
  estimator: FromSums,
): Generator<ReplicateValues> {
  const { starts, corrections, sizes, rows: byCluster } = clusters;
  const { pools } = reweighter;
  const groupsByStratum = starts.slice(1).map((_, h) => alikeClusters(clusters, h, pools));
  checkWork(reweighter, groupsByStratum.flat().length);
  const byPool = { codes: pools.ofRow, size: pools.size };
  const hasMass = pools.masses.map((mass) => Number(mass > 0));
  const [[members], [fullMasses]] = [tabulate([byPool], hasMass), tabulate([byPool], pools.masses)];
  const peopleIn = (first: number, end: number): number => sizes.subarray(first, end).reduce((a, b) => a + b);
  const fullPeople = peopleIn(0, clusters.count);
  const sums = estimator.sums.map((each) => new PooledSum(each, pools));

  for (const [h, groups] of groupsByStratum.entries()) {
    const [first, end] = [starts[h], starts[h + 1]];
    if (end - first === 1 || corrections[h] === 0) continue;
    const rise = (end - first) / (end - first - 1);
    const stratum = byCluster.order.subarray(byCluster.starts[first], byCluster.starts[end]);
    const masses = plus(fullMasses, rise - 1, stratum, pools.ofRow, pools.masses);
    const people = fullPeople + (rise - 1) * peopleIn(first, end);
    for (const each of sums) each.scaleUp(stratum, rise);

    function totalsWithout(cluster: number): PoolTotals {
      const rows = indexesOf(byCluster, cluster);
      const left = plus(masses, -rise, rows, pools.ofRow, pools.masses);
      // A pool that loses all its rows must be empty, and not left with a rounding error to rake up.
      for (const row of rows)
        if ((members[pools.ofRow[row]] -= hasMass[row]) === 0) left[pools.ofRow[row]] = 0;
      for (const row of rows) members[pools.ofRow[row]] += hasMass[row];
      return { masses: left, people: people - rise * sizes[cluster] };
    }

    for (const alike of groups) {
      const { factors, fallback } = reweighter.factorsFor(alike[0], () => totalsWithout(alike[0]));
      for (const each of sums) each.applyFactors(factors);
      for (const index of alike) {
        const rows = indexesOf(byCluster, index);
        const values = estimator.values(sums.map((each) => each.without(rows, rise, factors)));
        yield { index, values, scale: corrections[h] / rise, fallback };
      }
    }
  }
}
