import { type Factor, kishSize } from "@w/core/internal";
import type { Clusters } from "../sample/clusters.js";
import { type Support, supportFrom } from "../sample/degrees-of-freedom.js";
import type { DesignedSample } from "../sample/survey.js";
import type { Banner, Pair } from "./banner.js";
import { sumsByGroup, tabulatorOf } from "./banner-sums.js";
import { type SparseColumn, scaledBy, sparseColumn, sparseMatrix } from "./sparse-matrix.js";
import type { Outcome } from "./table-question.js";

/** The place of each quantity that every table needs. Any `more` follow them. */
export const QUANTITY = { people: 0, weight: 1, squaredWeight: 2, more: 3 } as const;

/** The groups of rows that variances and degrees of freedom are found from: the clusters or, where each row is one, the strata. */
export interface Groups extends Factor {
  readonly areStrata: boolean;
}

export function groupsOf({ count, ofRow, rows, starts, corrections }: Clusters): Groups {
  const hasLonely = corrections.some((correction, h) => correction > 0 && starts[h + 1] === starts[h] + 1);
  if (rows.starts[count] > count || hasLonely) return { codes: ofRow, size: count, areStrata: false };
  const size = corrections.length;
  const stratumOf = new Int32Array(count + 1).fill(size);
  for (let h = 0; h < size; h++) stratumOf.fill(h, starts[h], starts[h + 1]);
  const codes = new Int32Array(ofRow.length);
  for (let row = 0; row < codes.length; row++) codes[row] = stratumOf[ofRow[row]];
  return { codes, size, areStrata: true };
}

/** An outcome's sums: of each quantity in each slot, and of the weight in each group of each column. */
export interface OutcomeSums {
  readonly bySlot: Float64Array;
  readonly byGroup: Float64Array;
}

/** The people who answered a question, in one column. */
export interface ColumnBase extends Support {
  readonly n: number;
  readonly weight: number;
  readonly effectiveBase: number;
}

/** The people who answered a question. */
export interface Base extends OutcomeSums {
  readonly rows: Int32Array;
  readonly columns: readonly ColumnBase[];
  /** For each pair of columns, those of both bases together. */
  readonly degreesOfFreedom: readonly number[];
}

/** Tabulates outcomes by a banner. */
export interface TableSums {
  /** The number of quantities in each slot. */
  readonly width: number;
  of(outcome: Outcome): OutcomeSums;
  baseOf(rows: Int32Array): Base;
}

function areSame(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

export function tableSumsOf(
  { sample: { weights }, clusters }: DesignedSample,
  banner: Banner,
  groups: Groups,
  more: readonly SparseColumn[] = [],
): TableSums {
  const weighted = sparseColumn(weights);
  const people = { rows: weighted.rows, values: new Float64Array(weighted.rows.length).fill(1) };
  const own = [people, weighted, scaledBy(weighted, weights)];
  const quantities = sparseMatrix(weights.length, [...own, ...more]);
  const { width } = quantities;
  const tabulate = tabulatorOf(banner, quantities);
  const of = (outcome: Outcome): OutcomeSums => ({
    bySlot: tabulate(outcome),
    byGroup: sumsByGroup(banner, outcome, weights, groups),
  });

  function supportOfPair({ bySlot, byGroup }: OutcomeSums, { a, b, overlap }: Pair): Support {
    const { starts } = clusters;
    const isHeld = (group: number): boolean =>
      byGroup[a * groups.size + group] !== 0 || byGroup[b * groups.size + group] !== 0;
    let [held, strata] = [0, 0];
    for (let h = 0; h + 1 < starts.length; h++) {
      const before = held;
      if (groups.areStrata) held += Number(isHeld(h));
      else for (let cluster = starts[h]; cluster < starts[h + 1]; cluster++) held += Number(isHeld(cluster));
      if (held > before) strata++;
    }
    const people = (slot?: number): number =>
      slot === undefined ? 0 : bySlot[slot * width + QUANTITY.people];
    return supportFrom(clusters, groups.areStrata ? people(a) + people(b) - people(overlap) : held, strata);
  }

  let last: Base | undefined;
  function baseOf(rows: Int32Array): Base {
    // Neighbouring questions were mostly put to the same people.
    if (last && areSame(last.rows, rows)) return last;
    const sums = of({ rows });
    const columns = banner.columns.map((_, column): ColumnBase => {
      const [n, weight, squares] = sums.bySlot.subarray(column * width, column * width + QUANTITY.more);
      const support = supportOfPair(sums, { a: column, b: column, overlap: column });
      return { ...support, n, weight, effectiveBase: n === 0 ? 0 : kishSize(weight, squares) };
    });
    const degreesOfFreedom = banner.pairs.map((pair) => supportOfPair(sums, pair).degreesOfFreedom);
    return (last = { ...sums, rows, columns, degreesOfFreedom });
  }
  return { width, of, baseOf };
}
