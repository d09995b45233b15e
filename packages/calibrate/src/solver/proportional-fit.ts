import { type Factor, tabulate } from "@w/core/internal";
import { type Pack, addToColumns, packFactors } from "../design/pack-factors.js";
import { pointAt } from "./newton.js";
import type { Control, Problem, Solution } from "./problem.js";

/** Two tables of this many combinations fit in the first-level cache together. */
const LARGEST_PACK = 1500;
const SWEEPS_IN_A_PACK = 2;

/** Scales the weights by one pack's factors and sums them by the next pack's codes, in a single pass. */
function scaleAndSum(
  weights: Float64Array,
  { codes }: Pack,
  factors: Float64Array,
  next: Pack,
  sums: Float64Array,
): void {
  const nextCodes = next.codes;
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i] * factors[codes[i]];
    weights[i] = weight;
    sums[nextCodes[i]] += weight;
  }
}

/** Rakes a pack's small table of sums. Leaves each combination's factor in `factors`, and records it in `multipliers`. */
function rakePack(pack: Pack, sums: Float64Array, factors: Float64Array, state: State): void {
  const { targets, totals, multipliers } = state;
  const { columns, edges } = pack;
  factors.fill(1);
  for (let turn = 0; turn < (columns.length > 1 ? SWEEPS_IN_A_PACK * columns.length : 1); turn++) {
    const v = turn % columns.length;
    const column = columns[v];
    totals.fill(0, edges[v], edges[v + 1]);
    for (let k = 0; k < sums.length; k++) totals[column[k]] += sums[k] * factors[k];
    for (let j = edges[v]; j < edges[v + 1]; j++) {
      totals[j] = totals[j] > 0 ? targets[j] / totals[j] : 1;
      if (totals[j] > 0) multipliers[j] += Math.log(totals[j]);
    }
    for (let k = 0; k < sums.length; k++) factors[k] *= totals[column[k]];
  }
}

interface State extends Pick<Problem, "targets" | "scales"> {
  readonly multipliers: Float64Array;
  /** Scratch space, with an entry for each column. */
  readonly totals: Float64Array;
}

function gapOfPack(pack: Pack, sums: Float64Array, { targets, scales, totals }: State): number {
  const [first, end] = [pack.edges[0], pack.edges[pack.columns.length]];
  addToColumns(pack, sums, totals.fill(0, first, end));
  let gap = 0;
  for (let j = first; j < end; j++) gap = Math.max(gap, Math.abs(totals[j] - targets[j]) / scales[j]);
  return gap;
}

function startingWeights(problem: Problem, start: Float64Array | undefined): Float64Array {
  if (!start) return problem.base.slice();
  const weights = pointAt(problem, start).scores;
  for (let i = 0; i < weights.length; i++) weights[i] = problem.base[i] * problem.distance.factor(weights[i]);
  return weights;
}

/**
 * Iterative proportional fitting, for raking to factors' levels with no bounds. It gives up, as
 * `"stalled"`, once its rate says that it would need more than `patience` further sweeps.
 */
export function proportionalFit(
  problem: Problem,
  factors: readonly Factor[],
  control: Control,
  patience: number,
): Solution {
  const { design, base, targets, scales } = problem;
  const packs = packFactors(factors, design.units, Math.min(LARGEST_PACK, design.units / 32));
  const multipliers = control.start?.slice() ?? new Float64Array(design.size);
  const state = { targets, scales, multipliers, totals: new Float64Array(design.size) };
  const weights = startingWeights(problem, control.start);
  const sums = packs.map((pack, p) => (p === 0 ? tabulate([pack], weights)[0] : new Float64Array(pack.size)));
  const scaling = packs.map(({ size }) => new Float64Array(size));

  let [iterations, maxGap, crawls] = [0, Infinity, false];
  while (!(maxGap <= control.tolerance) && iterations < control.maxIterations && !crawls) {
    const lastGap = maxGap;
    maxGap = 0;
    for (let p = 0; p < packs.length; p++) {
      const next = (p + 1) % packs.length;
      maxGap = Math.max(maxGap, gapOfPack(packs[p], sums[p], state));
      rakePack(packs[p], sums[p], scaling[p], state);
      scaleAndSum(weights, packs[p], scaling[p], packs[next], sums[next].fill(0));
    }
    iterations++;
    control.onProgress?.({ iteration: iterations, maxGap });
    crawls = iterations > 3 && !(maxGap * (maxGap / lastGap) ** patience <= control.tolerance);
  }

  const ratios = new Float64Array(weights.length);
  for (let i = 0; i < ratios.length; i++) ratios[i] = base[i] > 0 ? weights[i] / base[i] : 0;
  const status = maxGap <= control.tolerance ? "solved" : "stalled";
  return { status, multipliers, factors: ratios, weights, maxGap, iterations };
}
