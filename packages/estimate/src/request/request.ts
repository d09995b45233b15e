import type { Level } from "@w/core";
import type { ColumnNames } from "@w/schemes";
import { readCount } from "../estimators/count.js";
import type { Measure, MeasureSource } from "../estimators/estimator.js";
import { readMean } from "../estimators/mean.js";
import { readProportion } from "../estimators/proportion.js";
import { readQuantile } from "../estimators/quantile.js";
import { readRatio } from "../estimators/ratio.js";
import { readShares } from "../estimators/shares.js";
import { readTotal } from "../estimators/total.js";

/** What to estimate. */
export interface EstimateRequest {
  readonly kind: "mean" | "total" | "shares" | "proportion" | "count" | "ratio" | "quantile";
  readonly column: string;
  /** For a proportion or a count, the level or levels that are wanted. */
  readonly level?: Level | readonly Level[];
  /** For a ratio, the column whose total that of `column` is divided by. */
  readonly denominator?: string;
  /** For a quantile, the share of the weight that is at or below it. */
  readonly p?: number;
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
  count: readCount,
  ratio: readRatio,
  quantile: readQuantile,
};
