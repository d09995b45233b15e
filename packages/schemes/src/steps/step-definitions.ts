import type { Where } from "../rake-options.js";

/** Who responded, and how the weight of those who did not is passed to them. */
export interface Nonresponse {
  /** The rows that responded. */
  readonly respondents: Where;
  /** The rows that are known to lie outside the population. Their weight is passed to nobody. */
  readonly ineligible?: Where;
  /** The rows whose eligibility is unknown. Every row that has none of these statuses is an eligible nonrespondent. */
  readonly unknown?: Where;
  /** Variables that are crossed to make the weighting classes. `[]` is one class. */
  readonly classes?: readonly string[];
  /** The variables of a logistic regression of responding, in place of `classes`. */
  readonly model?: readonly string[];
}

/** Weighting towards a reference sample, which is given as the option `reference`. */
export interface Propensity {
  /** The variables of a logistic regression of being in the sample rather than the reference. */
  readonly on: readonly string[];
}

/** The steps that come before raking, in their order. */
export interface StepDefinitions {
  /** Passes the weight of nonrespondents to respondents, before any other step. */
  readonly nonresponse?: Nonresponse;
  /** Weights the sample towards a reference sample, before raking. */
  readonly propensity?: Propensity;
}

export const STEP_KEYS = ["nonresponse", "propensity"] as const;
export const STATUS_KEYS = ["respondents", "ineligible", "unknown"] as const;

/** The names of the steps that a scheme has. */
export function stepsIn(steps: StepDefinitions): (keyof StepDefinitions)[] {
  return STEP_KEYS.filter((key) => steps[key] !== undefined);
}

/** Every variable that the steps read. */
export function stepVariables({ nonresponse, propensity }: StepDefinitions): string[] {
  return [
    ...STATUS_KEYS.flatMap((key) => Object.keys(nonresponse?.[key] ?? {})),
    ...(nonresponse?.classes ?? []),
    ...(nonresponse?.model ?? []),
    ...(propensity?.on ?? []),
  ];
}

/** A copy of the steps that a scheme has, sharing nothing with it. */
export function copySteps(steps: StepDefinitions): StepDefinitions {
  const { nonresponse, propensity } = steps;
  return JSON.parse(JSON.stringify({ nonresponse, propensity })) as StepDefinitions;
}
