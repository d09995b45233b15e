import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import { type Design, designOf } from "./design.js";
import { givenSurvey } from "./given/given-survey.js";
import type { DesignFromWeightsOptions } from "./given/weights-options.js";

/**
 * Estimates from weights, and any replicate weights, that a table already has. The standard errors allow for
 * unequal weights, strata and clusters. They allow for how the weights were made only if the replicates do.
 * Columns are read when they are asked about, so the table must not change meanwhile.
 *
 * @throws WeightingError for weights that are negative or missing, and for a stratum with one cluster.
 * @example
 * ```js
 * import { designFromWeights } from "@w/estimate";
 *
 * const design = designFromWeights({ spend: [10, 20, 40], w: [1, 1, 2] }, { weight: "w" });
 * console.log(design.mean("spend").estimate); // 27.5
 * ```
 */
export function designFromWeights(table: Table, options: DesignFromWeightsOptions): Design {
  return designOf(givenSurvey(viewTable(table), options));
}
