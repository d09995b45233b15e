import { respondentsByRow } from "@w/rim/internal";
import type { RakedTable } from "./weighting.js";

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** How the weights of the respondents are spread. Every weight is over the mean weight. */
export interface Distribution {
  /** Weights are ratios, so the bins are of equal ratio unless some weight is negative. */
  readonly scale: "log" | "linear";
  /** The bins that are not empty. */
  readonly bins: readonly Bin[];
  readonly floor: number | null;
  readonly cap: number | null;
  /** The bounds on each weight over its base weight, if there are any. */
  readonly ratioBounds: readonly [number, number] | null;
  readonly atFloor: number;
  readonly atCap: number;
  /** The weights below `NEAR_ZERO`, which a scale of ratios has no room for. */
  readonly nearZero: number;
  /** The average respondent's weight, which is above 1 where rows with a base weight of 0 count in the mean. */
  readonly average: number;
}

export const NEAR_ZERO = 0.01;
const BINS = 32;
const ROUNDING = 1e-9;
/** The least span of all the bins, so that equal weights still make a bar. */
const LEAST_SPAN = 0.3;

function includedWeights({ plan, result: { weights } }: RakedTable): Float64Array {
  const { cells, blockOfCell, excludedBlock } = plan.binding;
  const included = new Float64Array(weights.length);
  const respondents = respondentsByRow(plan);
  let count = 0;
  for (let row = 0; row < weights.length; row++) {
    if (blockOfCell[cells.ofRow ? cells.ofRow[row] : row] !== excludedBlock && respondents?.[row] !== 0)
      included[count++] = weights[row] / plan.meanWeight;
  }
  return included.subarray(0, count);
}

function binsOf(weights: Float64Array, isLog: boolean): Bin[] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] < low && (!isLog || weights[i] >= NEAR_ZERO)) low = weights[i];
    if (weights[i] > high) high = weights[i];
  }
  if (isLog) [low, high] = [Math.log(low), Math.log(high)];
  const width = Math.max(high - low, LEAST_SPAN) / BINS;
  const counts = new Float64Array(BINS);
  for (let i = 0; i < weights.length; i++) {
    if (isLog && weights[i] < NEAR_ZERO) continue;
    const position = isLog ? Math.log(weights[i]) : weights[i];
    counts[Math.min(BINS - 1, Math.floor((position - low) / width))]++;
  }
  const edge = (k: number): number => (isLog ? Math.exp(low + k * width) : low + k * width);
  return Array.from(counts, (count, k) => ({ from: edge(k), to: edge(k + 1), count })).filter(
    ({ count }) => count > 0,
  );
}

export function distributionOf(weighting: RakedTable): Distribution {
  const weights = includedWeights(weighting);
  const [floor, cap] = weighting.plan.binding.options.bounds ?? [0, Infinity];
  const isLog = weighting.result.summary.min >= -ROUNDING * weighting.plan.meanWeight;
  let [atFloor, atCap, nearZero] = [0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    if (Math.abs(weights[i] / floor - 1) < ROUNDING) atFloor++;
    if (Math.abs(weights[i] / cap - 1) < ROUNDING) atCap++;
    if (isLog && weights[i] < NEAR_ZERO) nearZero++;
  }
  return {
    scale: isLog ? "log" : "linear",
    bins: binsOf(weights, isLog),
    floor: floor > 0 ? floor : null,
    cap: cap < Infinity ? cap : null,
    ratioBounds: weighting.plan.binding.options.ratioBounds ?? null,
    atFloor,
    atCap,
    nearZero,
    average: weighting.plan.people / weights.length,
  };
}
