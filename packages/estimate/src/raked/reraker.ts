import { option } from "@w/core/internal";
import { type SolvedPlan, replicateRaker } from "@w/rim/internal";
import type {
  PoolFactors,
  PoolTotals,
  PooledReweighter,
  Pools,
  Reweighted,
  Reweighter,
} from "../sample/weighted-sample.js";
import { poolsOf } from "./pools.js";
import type { RakingPools } from "./raking-pools.js";

/** The most numbers that are kept of earlier replicates, so that the next estimate need not rake them again: 16 MB. */
const MOST_KEPT = 2 ** 21;
/** Each segment or wave is solved apart, and that costs about as much as so many more cells. */
const CELLS_A_PART = 1000;

function totalsOf(
  { size, ofRow, masses }: Pools,
  included: Uint8Array,
  multipliers: Float64Array,
): PoolTotals {
  const sums = new Float64Array(size);
  let people = 0;
  for (let row = 0; row < masses.length; row++) {
    sums[ofRow[row]] += multipliers[row] * masses[row];
    people += multipliers[row] * included[row];
  }
  return { masses: sums, people };
}

/** Turns the rows' multipliers into weights, in place. */
function applyFactors(
  { ofRow, masses }: Pools,
  factors: Float64Array,
  multipliers: Float64Array,
): Float64Array {
  for (let row = 0; row < masses.length; row++) multipliers[row] *= masses[row] * factors[ofRow[row]];
  return multipliers;
}

/** Takes any steps and rakes replicates of a sample on its own cells, each starting from the full solution. */
export class Reraker implements Reweighter, PooledReweighter {
  readonly pooled: PooledReweighter = this;
  readonly pools: RakingPools;
  readonly cost: number;
  readonly failure?: string;
  readonly remedy: string;
  readonly #included: Uint8Array;
  readonly #rakePools: ReturnType<typeof replicateRaker>;
  readonly #kept = new Map<number, PoolFactors>();

  constructor(raking: SolvedPlan, included: Uint8Array) {
    const { plan } = raking;
    this.#included = included;
    this.#rakePools = replicateRaker(raking);
    this.pools = poolsOf(plan);
    this.cost = this.pools.size + this.pools.cost + CELLS_A_PART * plan.parts.length;
    const limit = (["trim", "bounds", "ratioBounds"] as const).find((name) => plan.binding.options[name]);
    const merge = limit ? `Widen ${option(limit)}, or merge` : "Merge";
    if (plan.binding.steps) this.failure = "could not be weighted as the full sample was";
    this.remedy = `${merge} levels that few clusters hold.`;
  }

  reweight(multipliers: Float64Array, key: number): Reweighted {
    const { factors, fallback } = this.factorsFor(key, () =>
      totalsOf(this.pools, this.#included, multipliers),
    );
    return { weights: applyFactors(this.pools, factors, multipliers), fallback };
  }

  factorsFor(key: number, totals: () => PoolTotals): PoolFactors {
    const raked = this.#kept.get(key) ?? this.#rake(totals());
    // The 32 allows for what each entry costs beside its factors.
    if ((this.#kept.size + 1) * (this.pools.size + 32) <= MOST_KEPT) this.#kept.set(key, raked);
    return raked;
  }

  #rake({ masses, people }: PoolTotals): PoolFactors {
    const { rows, fallback: inSteps } = this.pools.asRows(masses);
    const { factors, fallback } = this.#rakePools({
      rows,
      masses,
      people,
      unweighted: this.pools.unweighted,
    });
    return { factors, fallback: [inSteps, fallback].filter(Boolean).join(" and ") || undefined };
  }
}
