import type { StepDefinitions } from "./step-definitions.js";
import type { LevelTerm, Term, TermCells } from "./terms.js";

/**
 * What a row is to the steps. Without `nonresponse`, every row that takes part is a respondent. An unselected row is
 * outside `where`, and an unanswered one lacks an answer that a step needs, under `missing: "exclude"`.
 */
export const STATUS = {
  respondent: 0,
  nonrespondent: 1,
  ineligible: 2,
  unknown: 3,
  unselected: 4,
  unanswered: 5,
} as const;

/** The data of one logistic regression. Its units are some of the sample's cells, and then any of the reference's. */
export interface LogisticData {
  /** The level of `by` that it is fitted within, or `null`. */
  readonly wave: string | null;
  readonly cells: Int32Array;
  /** The weight in each of the reference's cells. It is empty for a model of responding. */
  readonly reference: Float64Array;
  readonly terms: readonly Term[];
  /** 1 for each unit of respondents, and 0 for the others. */
  readonly outcomes: Uint8Array;
}

/** A table matched to a scheme's steps: all that they need to know, on cells rather than rows. */
export interface BoundSteps {
  readonly definitions: StepDefinitions;
  /** Rows in a cell agree on their status, their wave and every variable of a step. */
  readonly cells: TermCells;
  /** Each cell's `STATUS`. */
  readonly statuses: Uint8Array;
  /** Each row's base weight, which is 0 in a row that takes no part. */
  readonly baseWeights: Float64Array;
  /** The sum of the base weights in each cell, and the rows in which it is above 0. */
  readonly masses: Float64Array;
  readonly counts: Float64Array;
  /** The number of rows at each `STATUS`. */
  readonly statusCounts: Float64Array;
  /** The rows and the base weight at each `STATUS` before any row was left out as unanswered, for the response rate. */
  readonly fieldwork: { readonly counts: Float64Array; readonly masses: Float64Array };
  /** Under `missing: "impute"`, the rows whose answer to each variable was imputed for a step. */
  readonly imputed: readonly { readonly name: string; readonly rows: readonly number[] }[];
  /** Each cell's class, which includes its wave. With a model, each wave is one class. */
  readonly nonresponse?: { readonly classes: LevelTerm; readonly models?: readonly LogisticData[] };
  readonly propensity?: { readonly models: readonly LogisticData[]; readonly referenceRows: number };
}
