import type { Issue } from "@w/core";
import { type Rule, checkOptions, issue, option } from "@w/core/internal";
import type { NoticeOptions } from "../row-reader.js";
import type { SavedRakerFields } from "../saved-state.js";
import { type LearningRateSchedule, isSchedule } from "./learning-rate.js";

// Global in Node and in browsers, but part of no edition of ECMAScript.
declare const console: { log: (message: string) => void };

interface GradientOptions extends NoticeOptions {
  /** The size of a step. Default 5 for SGD and 1 for MWU. */
  readonly learningRate?: number | LearningRateSchedule;
  /** The least weight. Default 0.001. */
  readonly minWeight?: number;
  /** The greatest weight. Default 100. */
  readonly maxWeight?: number;
  /** Whether to call `checkConvergence()` after each row. Default true. */
  readonly trackConvergence?: boolean;
  /** The number of recent losses by which convergence and oscillation are judged. Default 20. */
  readonly convergenceWindow?: number;
  /** Whether `history` entries carry weight statistics: never (the default), always, or at every k-th row. */
  readonly computeWeightStats?: boolean | number;
  /** Whether to fill `klDivergenceHistory`, at the cost of a pass over all the weights for each row. Default false. */
  readonly trackKlDivergence?: boolean;
  /** The number of recent rows that `history` covers. Default 1000. */
  readonly maxHistory?: number;
  /** Logs every 100 rows: `true` to the console, or to a function, which is not saved. */
  readonly verbose?: boolean | ((message: string) => void);
}

/** Options of `OnlineRakingSGD`. */
export interface SgdOptions extends GradientOptions {
  /** Steps after each row. Default 3. */
  readonly nSgdSteps?: number;
}

/** Options of `OnlineRakingMWU`. */
export interface MwuOptions extends SgdOptions {
  /** Steps after each row: another name for `nSgdSteps`. Default 3. */
  readonly nSteps?: number;
}

/** What sets one gradient raker apart from the other. */
export interface GradientMethod {
  readonly className: string;
  readonly multiplicative: boolean;
  readonly learningRate: number;
  readonly stepsOption: "nSgdSteps" | "nSteps";
}

/** Checked options, with their defaults. */
export interface GradientSettings extends Required<Omit<GradientOptions, "onNotice">> {
  readonly steps: number;
  readonly log: ((message: string) => void) | undefined;
}

const MIN_WEIGHT = 0.001;
const MAX_WEIGHT = 100;
/** No cap comes to this one, under which the squares of the weights stay finite. */
export const NO_CAP = 1e100;

const RULES: Readonly<Record<string, Rule>> = {
  learningRate: { either: ["positive", ["polynomialDecay(...) or inverseTimeDecay(...)", isSchedule]] },
  minWeight: "positive",
  maxWeight: { either: ["positive", { oneOf: [Infinity] }] },
  trackConvergence: "boolean",
  trackKlDivergence: "boolean",
  convergenceWindow: "count",
  computeWeightStats: { either: ["boolean", "count"] },
  maxHistory: { either: ["count", { oneOf: [0, Infinity] }] },
  verbose: { either: ["boolean", "function"] },
  onNotice: "function",
};

export function gradientOptionIssues(options: MwuOptions, { stepsOption }: GradientMethod): Issue[] {
  const issues = checkOptions(options, { ...RULES, nSgdSteps: "count", [stepsOption]: "count" });
  if (issues.length > 0) return issues;
  const { nSteps, nSgdSteps = nSteps } = options;
  if (nSteps !== undefined && nSteps !== nSgdSteps) {
    const details = `${option("nSteps")} and ${option("nSgdSteps")} are two names for one option. Give only one.`;
    return [issue("error", "invalid-option", details)];
  }
  const { minWeight = MIN_WEIGHT, maxWeight = MAX_WEIGHT } = options;
  if (minWeight < Math.min(maxWeight, NO_CAP)) return [];
  const details = `${option("minWeight")} (${minWeight}) must be less than ${option("maxWeight")} (${maxWeight}).`;
  return [issue("error", "invalid-option", details)];
}

export function withDefaults(options: MwuOptions, method: GradientMethod): GradientSettings {
  const { verbose = false, maxHistory = 1000 } = options;
  return {
    learningRate: options.learningRate ?? method.learningRate,
    minWeight: options.minWeight ?? MIN_WEIGHT,
    maxWeight: Math.min(options.maxWeight ?? MAX_WEIGHT, NO_CAP),
    steps: options.nSteps ?? options.nSgdSteps ?? 3,
    trackKlDivergence: options.trackKlDivergence ?? false,
    trackConvergence: options.trackConvergence ?? true,
    convergenceWindow: options.convergenceWindow ?? 20,
    computeWeightStats: options.computeWeightStats ?? false,
    maxHistory: maxHistory === Infinity ? Number.MAX_SAFE_INTEGER : maxHistory,
    verbose: verbose === true,
    log: verbose === true ? console.log : verbose || undefined,
  };
}

/** The options as plain JSON. */
export function saveSettings(settings: GradientSettings, { stepsOption }: GradientMethod): SavedRakerFields {
  const { learningRate, steps } = settings;
  // Left out while it is off, so that the state stays of version 1.
  const isSaved = (name: string): boolean =>
    name in RULES && (name !== "trackKlDivergence" || settings[name]);
  return {
    ...Object.fromEntries(Object.entries(settings).filter(([name]) => isSaved(name))),
    learningRate: typeof learningRate === "number" ? learningRate : learningRate.toJSON(),
    [stepsOption]: steps,
  };
}
