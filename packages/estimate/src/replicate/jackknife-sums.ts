import { type Codes, countOf, findCells, option, refusal, tabulate } from "@w/core/internal";
import { indexesOf, partition } from "@w/rim/internal";
import { emptySums } from "../question/figures-from.js";
import type { Sums, Tally } from "../question/question.js";
import type { Sample } from "../sample/sample.js";
import type { Pools } from "./pools.js";
import { type Reraked, rerakerOf } from "./reraker.js";

/** A replicate's sums, which last only until the next. */
export interface ReplicateSums extends Pick<Reraked, "fallback"> {
  readonly index: number;
  readonly sums: Sums;
  readonly scale: number;
}

/** The most cells to rake in all replicates together, which takes minutes. */
const MOST_WORK = 1e9;
/** Each segment or wave is solved apart, and that costs about as much as so many more cells. */
const CELLS_A_PART = 1000;

/** Where no two clusters are alike, the work grows with the square of the rows. */
function checkWork({ size, plan }: Pools, rakings: number): void {
  if (rakings * (size + CELLS_A_PART * plan.parts.length) <= MOST_WORK) return;
  const details = `The jackknife would rake ${countOf(size, "cell")} again for each of ${countOf(rakings, "cluster")}, which would take too long. Use ${option("variance", "linearized")} or ${option("variance", "bootstrap")}.`;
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

/** Clusters that leave the same load behind when dropped: single rows of one pool and mass. Any other stands alone. */
function twinsAmong(
  first: number,
  end: number,
  rowsOf: (cluster: number) => Int32Array,
  pools: Pools,
): number[][] {
  const twins = new Map<string, number[]>();
  for (let cluster = first; cluster < end; cluster++) {
    const rows = rowsOf(cluster);
    const key = rows.length === 1 ? `${pools.ofRow[rows[0]]} ${pools.masses[rows[0]]}` : String(cluster);
    const alike = twins.get(key);
    if (alike) alike.push(cluster);
    else twins.set(key, [cluster]);
  }
  return [...twins.values()];
}

/** Adds each entry's amount, times its pool's factor, to its figure. */
function sumEntries(
  [pools, figures]: readonly Codes[],
  amounts: Float64Array,
  factors: Float64Array,
  out: Float64Array,
): void {
  for (let e = 0; e < amounts.length; e++) out[figures[e]] += amounts[e] * factors[pools[e]];
}

/**
 * A tally's sums in each jackknife replicate, without a pass over the rows for any. The rows are
 * summed once by pool and figure; a replicate is those sums, scaled up in its stratum and multiplied
 * by its factors, less the dropped cluster's own rows. Twins are raked once between them.
 */
export function* jackknifeSums(sample: Sample, tally: Tally): Generator<ReplicateSums> {
  const { starts, sizes, count, ofRow: clusterOfRow } = sample.clusters;
  const reraker = rerakerOf(sample);
  const { pools } = reraker;
  const byPool = { codes: pools.ofRow, size: pools.size };
  const byCluster = partition(clusterOfRow, count);
  const rowsOf = (cluster: number): Int32Array => indexesOf(byCluster, cluster);
  const twinsByStratum = starts.slice(1).map((end, h) => twinsAmong(starts[h], end, rowsOf, pools));
  checkWork(
    pools,
    twinsByStratum.reduce((sum, { length }) => sum + length, 0),
  );
  const present = pools.masses.map((mass) => Number(mass > 0));
  const [members] = tabulate([byPool], present);

  const { values, figures } = tally;
  const entries = findCells([byPool, figures], clusterOfRow.length);
  const amounts = values
    ? [pools.masses, values.map((value, row) => value * pools.masses[row])]
    : [pools.masses];
  const whole = amounts.map((each) => tabulate([{ codes: entries.ofRow, size: entries.size }], each)[0]);
  const [shared, sums] = [emptySums(tally), emptySums(tally)];
  const [before, after] = [shared, sums].map(({ weights, moments }) => [weights, moments]);

  for (let h = 0; h + 1 < starts.length; h++) {
    const [first, end] = [starts[h], starts[h + 1]];
    const rise = (end - first) / (end - first - 1);
    const stratum = byCluster.order.subarray(byCluster.starts[first], byCluster.starts[end]);
    const masses = plus(reraker.masses, rise - 1, stratum, pools.ofRow, pools.masses);
    const scaled = whole.map((each, a) => plus(each, rise - 1, stratum, entries.ofRow, amounts[a]));

    function without(cluster: number): [Float64Array, number] {
      const rows = rowsOf(cluster);
      const left = plus(masses, -rise, rows, pools.ofRow, pools.masses);
      // A pool that loses all its rows must be empty, and not left with a rounding error to rake up.
      for (const row of rows)
        if ((members[pools.ofRow[row]] -= present[row]) === 0) left[pools.ofRow[row]] = 0;
      for (const row of rows) members[pools.ofRow[row]] += present[row];
      return [left, sample.plan.people + (rise - 1) * stratum.length - rise * sizes[cluster]];
    }

    for (const twins of twinsByStratum[h]) {
      const { factors, fallback } = reraker.rake(twins[0], () => without(twins[0]));
      scaled.forEach((each, a) => {
        sumEntries(entries.codes, each, factors, before[a].fill(0));
      });
      for (const index of twins) {
        for (let a = 0; a < amounts.length; a++) {
          after[a].set(before[a]);
          for (const row of rowsOf(index))
            after[a][figures.codes[row]] -= rise * amounts[a][row] * factors[pools.ofRow[row]];
        }
        yield { index, sums, scale: 1 / rise, fallback };
      }
    }
  }
}
