import type { Targets } from "../targets.js";
import type { GradientMethod, MwuOptions } from "./gradient-options.js";
import { OnlineRakingSGD } from "./online-raking-sgd.js";

/**
 * Rakes a stream by multiplicative updates, with the numbers of Python's onlinerake: a step multiplies
 * each weight by `exp(-rate * gradient)`. Everything else is as in `OnlineRakingSGD`.
 *
 * @example
 * ```js
 * import { OnlineRakingMWU } from "@w/online-rake";
 *
 * const raker = new OnlineRakingMWU({ female: 0.5 });
 * for (let i = 0; i < 300; i++) raker.partialFit({ female: i % 3 === 0 });
 * console.log(raker.margins.female > raker.rawMargins.female); // true
 * ```
 */
export class OnlineRakingMWU<T extends Targets = Targets> extends OnlineRakingSGD<T> {
  protected static override readonly method: GradientMethod = {
    className: "OnlineRakingMWU",
    multiplicative: true,
    learningRate: 1,
    stepsOption: "nSteps",
  };

  constructor(targets: T, options: MwuOptions = {}) {
    super(targets, options);
  }
}
