import { checkOptions, isRecord, throwIfErrors } from "@w/core/internal";
import { damaged } from "../saved-state.js";

/** A learning rate for each row, from `polynomialDecay` or `inverseTimeDecay`. Unlike any function, it can be saved. */
export interface LearningRateSchedule {
  /** The rate for row `t`, counted from 1. */
  (t: number): number;
  toJSON(): Record<string, unknown>;
}

/**
 * The schedule `max(min, initial / t^power)`. The defaults are 5 for `initial`, 0.6 for `power` and 0.01 for `min`.
 *
 * @example
 * ```js
 * import { polynomialDecay } from "@w/online-rake";
 *
 * const learningRate = polynomialDecay({ initial: 5, power: 0.5 });
 * console.log(learningRate(100)); // 0.5
 * ```
 */
export function polynomialDecay(
  options: { readonly initial?: number; readonly power?: number; readonly min?: number } = {},
): LearningRateSchedule {
  throwIfErrors(checkOptions(options, { initial: "positive", power: "notNegative", min: "notNegative" }));
  const { initial = 5, power = 0.6, min = 0.01 } = options;
  return Object.assign((t: number) => Math.max(min, initial / t ** power), {
    toJSON: () => ({ schedule: "polynomialDecay", initial, power, min }),
  });
}

/**
 * The schedule `max(min, initial / (1 + decay * t))`. The defaults are 5 for `initial`, 0.01 for `decay` and 0.01 for `min`.
 *
 * @example
 * ```js
 * import { inverseTimeDecay } from "@w/online-rake";
 *
 * const learningRate = inverseTimeDecay({ initial: 5, decay: 0.01 });
 * console.log(learningRate(100)); // 2.5
 * ```
 */
export function inverseTimeDecay(
  options: { readonly initial?: number; readonly decay?: number; readonly min?: number } = {},
): LearningRateSchedule {
  throwIfErrors(checkOptions(options, { initial: "positive", decay: "notNegative", min: "notNegative" }));
  const { initial = 5, decay = 0.01, min = 0.01 } = options;
  return Object.assign((t: number) => Math.max(min, initial / (1 + decay * t)), {
    toJSON: () => ({ schedule: "inverseTimeDecay", initial, decay, min }),
  });
}

export function isSchedule(value: unknown): value is LearningRateSchedule {
  return typeof value === "function" && "toJSON" in value;
}

/** A saved learning rate as an option again. */
export function openLearningRate(saved: unknown): number | LearningRateSchedule {
  if (typeof saved === "number") return saved;
  const { schedule, ...options } = isRecord(saved) ? saved : {};
  if (schedule === "polynomialDecay") return polynomialDecay(options);
  if (schedule === "inverseTimeDecay") return inverseTimeDecay(options);
  throw damaged("learningRate");
}
