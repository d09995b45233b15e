import type { Rim } from "./rim.js";
import { type NameOptions, schemeFromDict } from "./scheme-from-dict.js";
import type { FlatScheme } from "./scheme.js";

/**
 * A scheme whose targets are listed in level order, as in Crunch: `{ cyl: [30, 30, 40] }`. The order is that
 * of a coded column's `levels`, or else sorted, with numbers as numbers. Each list must make 100 or 1. A short
 * list is padded with zeros, and surplus zeros are allowed.
 *
 * @throws WeightingError listing every problem.
 * @example
 * ```js
 * import { makeWeight, rake } from "@w/weighting";
 *
 * const { weights } = rake({ cyl: [4, 4, 6] }, makeWeight({ cyl: [50, 50] }));
 * console.log(weights[2].toFixed(2)); // 1.50
 * ```
 */
export function makeWeight(targets: FlatScheme, options: NameOptions = {}): Rim {
  return schemeFromDict(targets, options);
}
