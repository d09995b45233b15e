import type { Plan } from "@w/rim/internal";
import type { Pools, Reweighted } from "../sample/weighted-sample.js";

/** Each pool's unit in the plan, and its base weight. */
export type PoolUnits = Pick<Plan["units"], "ofRow" | "rowBase">;

/** The pools of a raking. Each lies within one of the plan's units. */
export interface RakingPools extends Pools {
  /** Each pool's unit, or `undefined` where pool i is unit i. */
  readonly unitOfPool: Int32Array | undefined;
  /** The pools that get the mean weight. */
  readonly unweighted: readonly number[];
  /** About how many cells' worth of work `asRows` takes. */
  readonly cost: number;
  /** A replicate's pools as rows to be raked, each standing for as many people as it has mass. */
  asRows(masses: Float64Array): { readonly rows: PoolUnits } & Pick<Reweighted, "fallback">;
}
