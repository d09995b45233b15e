// A figure is `Σ w y / Σ w` over a column's base, so a row's influence is `u = (y - figure) / Σ w` there, and 0
// elsewhere. Its score is `z = w u + G β`, with `β = solve(L' u)`: see `ScoreFormula`. Where clusters hold several
// rows, the variance needs only each cluster's total of z. Where each row is a cluster it needs each stratum's
// total, and `Σ f z²`, with f the stratum's multiplier. For two figures that sum expands into
//
//     Σ f z₁ z₂ = Σ f w² u₁ u₂ + β₂' (G' f w u₁) + β₁' (G' f w u₂) + β₁' (G' f G) β₂.
//
// All of these come from sums of y and of 1 over a column, so no figure needs a pass over the rows.
import type { Factor } from "@w/core/internal";
import { dot } from "@w/linalg";
import type { Clusters } from "../sample/clusters.js";
import type { DesignedSample } from "../sample/survey.js";
import type { ScoreFormula } from "../sample/weighted-sample.js";
import { covarianceOfSums } from "../variance/linearized.js";
import type { Banner, Pair } from "./banner.js";
import {
  type SparseColumn,
  addProduct,
  gramOf,
  scaledBy,
  sparseColumn,
  sparseMatrix,
} from "./sparse-matrix.js";
import { type Groups, QUANTITY, type OutcomeSums } from "./table-sums.js";

/** One figure's scores, summed up. */
interface Scores {
  readonly figure: number;
  readonly weight: number;
  readonly totals: Float64Array;
  readonly beta: Float64Array;
  /** `G' f w u + G' f G β / 2`, so that a pair's last three terms are `β₂' half₁ + β₁' half₂`. */
  readonly half: Float64Array;
}

/** Linearised variances from tabulations. */
export interface ScoreSums {
  /** What must be tabulated after the quantities that every table needs: `f w²`, then L, then `f w G`. */
  readonly quantities: readonly SparseColumn[];
  /** The variance of a line's figure in each column, and then that of each pair's difference. */
  variances(base: OutcomeSums, line: OutcomeSums, squares: OutcomeSums, pairs: readonly Pair[]): Float64Array;
}

/** Each stratum's `f`, which multiplies the sum of its clusters' squared distances from their mean. */
function multipliersOf({ starts, corrections }: Clusters): number[] {
  return corrections.map((correction, h) => {
    const n = starts[h + 1] - starts[h];
    return n === 1 ? 0 : (correction * n) / (n - 1);
  });
}

function totalsOf({ codes, size }: Factor, { rows, values }: SparseColumn): SparseColumn {
  const totals = new Float64Array(size + 1);
  for (let k = 0; k < rows.length; k++) totals[codes[rows[k]]] += values[k];
  return sparseColumn(totals.subarray(0, size));
}

export function scoreSumsOf(
  { sample: { weights }, clusters }: DesignedSample,
  formula: ScoreFormula,
  banner: Banner,
  groups: Groups,
): ScoreSums {
  const { size } = formula;
  const [loads, effects]: SparseColumn[][] = [[], []];
  const [load, effect] = [new Float64Array(weights.length), new Float64Array(weights.length)];
  for (let k = 0; k < size; k++) {
    formula.term(k, load, effect);
    loads.push(sparseColumn(load));
    effects.push(sparseColumn(effect));
  }
  const groupEffects = sparseMatrix(
    groups.size,
    effects.map((each) => totalsOf(groups, each)),
  );
  const multipliers = multipliersOf(clusters);
  const [f, fw] = [new Float64Array(weights.length), new Float64Array(weights.length)];
  for (let row = 0; groups.areStrata && row < weights.length; row++) {
    if (groups.codes[row] < groups.size) f[row] = multipliers[groups.codes[row]];
    fw[row] = f[row] * weights[row];
  }
  const perRow = multipliers.map(
    (multiplier, h) => multiplier / (clusters.starts[h + 1] - clusters.starts[h]),
  );
  const byRow = groups.areStrata ? effects : [];
  const gram = gramOf(sparseMatrix(weights.length, byRow), f);
  const crossed = byRow.map((column) => scaledBy(column, fw));
  const [SQUARES, LOADS] = [QUANTITY.more, QUANTITY.more + 1];
  const width = LOADS + size + crossed.length;

  // Typed arrays are slow to make, so each column keeps its own for every line.
  const spaces = banner.columns.map(() => ({
    totals: new Float64Array(groups.size),
    beta: new Float64Array(size),
    half: new Float64Array(crossed.length),
  }));

  function scoresOf(base: OutcomeSums, line: OutcomeSums, column: number): Scores {
    const { totals, beta, half } = spaces[column];
    const at = column * width;
    const weight = base.bySlot[at + QUANTITY.weight];
    const figure = line.bySlot[at + QUANTITY.weight] / weight;
    const influences = (
      ys: Float64Array,
      ones: Float64Array,
      first: number,
      out: Float64Array,
      by = 1,
    ): void => {
      for (let k = 0; k < out.length; k++)
        out[k] = (by * (ys[first + k] - figure * ones[first + k])) / weight;
    };
    influences(line.bySlot, base.bySlot, at + LOADS, beta);
    formula.solve(beta);
    influences(line.byGroup, base.byGroup, column * groups.size, totals);
    addProduct(groupEffects, beta, totals);
    influences(line.bySlot, base.bySlot, at + LOADS + size, half, 2);
    addProduct(gram, beta, half);
    for (let k = 0; k < half.length; k++) half[k] /= 2;
    return { figure, weight, totals, beta, half };
  }

  return {
    quantities: [scaledBy(sparseColumn(fw), weights), ...loads, ...crossed],
    variances(base, line, squares, pairs) {
      /** `shared` is the slot of the rows that are in both figures' columns, if there can be any. */
      function covariance(a: Scores, b: Scores, shared: number | undefined): number {
        if (!groups.areStrata) return covarianceOfSums(clusters, a.totals, b.totals);
        let sum = dot(a.half, b.beta) + dot(b.half, a.beta);
        for (let h = 0; h < perRow.length; h++) sum -= perRow[h] * a.totals[h] * b.totals[h];
        if (shared === undefined) return sum;
        const at = shared * width + SQUARES;
        const products =
          squares.bySlot[at] -
          (a.figure + b.figure) * line.bySlot[at] +
          a.figure * b.figure * base.bySlot[at];
        return sum + products / (a.weight * b.weight);
      }
      const scores = spaces.map((_, column) => scoresOf(base, line, column));
      const out = new Float64Array(scores.length + pairs.length);
      scores.forEach((each, column) => (out[column] = covariance(each, each, column)));
      pairs.forEach(({ a, b, overlap }, p) => {
        out[scores.length + p] = out[a] + out[b] - 2 * covariance(scores[a], scores[b], overlap);
      });
      return out;
    },
  };
}
