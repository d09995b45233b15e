import { type Codes, type Factor, tabulate } from "@w/core/internal";
import { type Pack, packFactors } from "../design/pack-factors.js";
import { Anderson } from "./anderson.js";
import { pointAt } from "./newton.js";
import { PackRaker, combineRatios } from "./pack-raker.js";
import type { Control, Problem, Solution } from "./problem.js";

/** Two tables of this many combinations fit in the first-level cache together. */
const LARGEST_PACK = 1500;
/** With fewer units than this, a sweep is too cheap for acceleration to pay. */
const FEWEST_TO_ACCELERATE = 10_000;
/** Acceleration treats the iteration as linear, so a correction to a multiplier beyond this is not trusted. */
const LARGEST_CORRECTION = 0.5;

/** Scales the weights by one pack's factors and sums them by the next pack's codes, in a single pass. */
function scaleAndSum(
  weights: Float64Array,
  codes: Codes,
  factors: Float64Array,
  nextCodes: Codes,
  sums: Float64Array,
): void {
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i] * factors[codes[i]];
    weights[i] = weight;
    sums[nextCodes[i]] += weight;
  }
}

function scaleByThree(
  weights: Float64Array,
  [a, b, c]: readonly Codes[],
  [byA, byB, byC]: readonly Float64Array[],
): void {
  for (let i = 0; i < weights.length; i++) weights[i] *= byA[a[i]] * byB[b[i]] * byC[c[i]];
}

/**
 * Adds a correction to the multipliers of all packs but the first, whose raking comes next and would
 * undo it. The last pack's part joins `lastFactors`, which have yet to be applied.
 */
function correct(
  packs: readonly Pack[],
  correction: Float64Array,
  raker: PackRaker,
  weights: Float64Array,
  lastFactors: Float64Array,
): void {
  for (let j = packs[1].edges[0]; j < correction.length; j++) raker.multipliers[j] += correction[j];
  const ratios = correction.map(Math.exp);
  const tables = packs.map((pack) => combineRatios(pack, ratios));
  tables[packs.length - 1].forEach((factor, k) => (lastFactors[k] *= factor));
  // The first pack, with factors of 1, fills up the last three.
  tables[0].fill(1);
  for (let p = 1; p < packs.length - 1; p += 3) {
    const three = [p, p + 1, p + 2].map((each) => (each < packs.length - 1 ? each : 0));
    scaleByThree(
      weights,
      three.map((each) => packs[each].codes),
      three.map((each) => tables[each]),
    );
  }
}

function startingWeights(problem: Problem, start: Float64Array | undefined): Float64Array {
  if (!start) return problem.base.slice();
  const weights = pointAt(problem, start).scores;
  for (let i = 0; i < weights.length; i++) weights[i] = problem.base[i] * problem.distance.factor(weights[i]);
  return weights;
}

function factorsOf(weights: Float64Array, base: Float64Array): Float64Array {
  const factors = new Float64Array(weights.length);
  for (let i = 0; i < factors.length; i++) factors[i] = base[i] > 0 ? weights[i] / base[i] : 0;
  return factors;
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
  const { design, targets } = problem;
  const packs = packFactors(factors, design.units, Math.min(LARGEST_PACK, design.units / 32));
  const raker = new PackRaker(problem, control.start);
  const weights = startingWeights(problem, control.start);
  const sums = packs.map((pack, p) => (p === 0 ? tabulate([pack], weights)[0] : new Float64Array(pack.size)));
  const scaling = packs.map(({ size }) => new Float64Array(size));
  const accelerates = packs.length > 1 && design.units >= FEWEST_TO_ACCELERATE;
  const anderson = accelerates ? new Anderson(targets.slice().fill(0, 0, packs[1].edges[0])) : undefined;

  const gaps: number[] = [];
  let [maxGap, crawls] = [Infinity, false];
  while (!(maxGap <= control.tolerance) && gaps.length < control.maxIterations && !crawls) {
    const start = raker.multipliers.slice();
    maxGap = 0;
    for (let p = 0; p < packs.length; p++) {
      const next = (p + 1) % packs.length;
      maxGap = Math.max(maxGap, raker.rake(packs[p], sums[p], scaling[p]));
      const correction =
        next === 0 && maxGap > control.tolerance ? anderson?.correction(start, raker.multipliers) : undefined;
      if (correction?.every((value) => Math.abs(value) < LARGEST_CORRECTION))
        correct(packs, correction, raker, weights, scaling[p]);
      else if (correction) anderson?.forget();
      scaleAndSum(weights, packs[p].codes, scaling[p], packs[next].codes, sums[next].fill(0));
    }
    control.onProgress?.({ iteration: gaps.length + 1, maxGap });
    const rate = Math.cbrt(maxGap / (gaps.at(-3) ?? Infinity));
    gaps.push(maxGap);
    crawls = patience < Infinity && !(maxGap * rate ** patience <= control.tolerance);
  }

  const status = maxGap <= control.tolerance ? "solved" : "stalled";
  return {
    status,
    multipliers: raker.multipliers,
    factors: factorsOf(weights, problem.base),
    weights,
    maxGap,
    iterations: gaps.length,
  };
}
