import { notConverged } from "@w/calibrate/internal";
import { tabulate } from "@w/core/internal";
import { type PartOutcome, controlOf, planTotals, rowWeights, solvePlan, unitFactors } from "@w/rim/internal";
import { type Sample, perSample } from "../sample/sample.js";
import { type Attempt, type Fallback, attemptsOn } from "./attempts.js";
import { type Pools, poolsOf } from "./pools.js";

/** A replicate, raked. */
export interface Reraked {
  /** The weight of a unit of mass in each pool. */
  readonly factors: Float64Array;
  readonly fallback?: Fallback;
}

/** The most numbers that are kept of earlier replicates, so that the next estimate need not rake them again: 16 MB. */
const MOST_KEPT = 2 ** 21;

const isUsable = ({ status }: PartOutcome): boolean => status === "solved" || status === "closest";

function scaledAt(values: Float64Array, indexes: readonly number[], times: number): Float64Array {
  if (indexes.length === 0) return values;
  const out = values.slice();
  for (const i of indexes) out[i] *= times;
  return out;
}

/** Rakes replicates of a sample on its own cells, each starting from the full solution. */
class Reraker {
  readonly pools: Pools;
  /** Each pool's mass in the full sample. */
  readonly masses: Float64Array;
  /** The factors of the full sample, found as those of a replicate are. */
  readonly centre: Float64Array;
  readonly #sample: Sample;
  readonly #attempts: readonly Attempt[];
  readonly #unweighted: number[] = [];
  readonly #kept = new Map<number, Reraked>();

  constructor(sample: Sample) {
    this.#sample = sample;
    this.pools = poolsOf(sample.plan);
    const { plan, ofRow, size, masses } = this.pools;
    [this.masses] = tabulate([{ codes: ofRow, size }], masses);
    const { units, unweightedPart } = plan;
    for (let pool = 0; pool < size; pool++) {
      if (units.parts[units.ofRow ? units.ofRow[pool] : pool] === unweightedPart) this.#unweighted.push(pool);
    }

    this.#attempts = attemptsOn(plan, sample.result.converged);
    this.centre = this.#solve(this.masses, plan.people).factors;
  }

  #solve(masses: Float64Array, people: number): Reraked {
    const { plan: full, outcomes: start } = this.#sample;
    // The total is fixed, so the mean weight falls as the replicate's people rise. Rows that get the
    // mean weight always follow it, and the bounds of the others only when they must be eased.
    const shrink = full.people / people;
    let outcomes: PartOutcome[] = [];
    for (const { plan, fallback } of this.#attempts) {
      const followers = fallback === "eased" ? [...masses.keys()] : this.#unweighted;
      const load = planTotals(plan, scaledAt(masses, followers, shrink));
      outcomes = solvePlan(plan, load, start);
      if (!outcomes.every(isUsable)) continue;
      return {
        factors: scaledAt(rowWeights(plan, unitFactors(plan, outcomes)), followers, shrink),
        fallback,
      };
    }
    const { iterations, maxGap } = outcomes.find((outcome) => !isUsable(outcome)) ?? outcomes[0];
    throw notConverged(iterations, maxGap, controlOf(this.#attempts[0].plan.binding.options).tolerance);
  }

  /** Rakes the replicate that goes by `key`. `load` gives the mass of each pool in it, and its people. */
  rake(key: number, load: () => readonly [masses: Float64Array, people: number]): Reraked {
    const reraked = this.#kept.get(key) ?? this.#solve(...load());
    // The 32 allows for what each entry costs beside its factors.
    if ((this.#kept.size + 1) * (this.pools.size + 32) <= MOST_KEPT) this.#kept.set(key, reraked);
    return reraked;
  }
}

export const rerakerOf: (sample: Sample) => Reraker = perSample((sample) => new Reraker(sample));
