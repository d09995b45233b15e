import type { Level } from "@w/core";
import type { ColumnNames } from "@w/schemes";
import type { Measure, MeasureSource } from "../estimators/estimator.js";
import { readMean } from "../estimators/mean.js";
import { readProportion } from "../estimators/proportion.js";
import { readShares } from "../estimators/shares.js";
import { readTotal } from "../estimators/total.js";

/** What to estimate. */
export interface EstimateRequest {
  readonly kind: "mean" | "total" | "shares" | "proportion";
  readonly column: string;
  /** For a proportion, the level or levels whose share is wanted. */
  readonly level?: Level | readonly Level[];
  /** A variable within each of whose levels to estimate. Several are crossed. */
  readonly split?: ColumnNames;
}

type MeasureReader = (source: MeasureSource, request: EstimateRequest) => Measure | undefined;

/** Every kind of estimate. A new one is a file in `estimators` and an entry here. */
export const MEASURE_READERS: Readonly<Record<EstimateRequest["kind"], MeasureReader>> = {
  mean: readMean,
  total: readTotal,
  shares: readShares,
  proportion: readProportion,
};
