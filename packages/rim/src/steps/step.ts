/** What a step did. Its factors are what it multiplied the weights by, in the rows that had weight after it. */
export interface StepFigures {
  /** The rows that have weight after the step. */
  readonly rows: number;
  /** Kish's efficiency of those rows' weights, in percent. */
  readonly efficiency: number;
  readonly factors: { readonly min: number; readonly max: number };
}

/** The weights that the steps start from. Its factors are the base weights themselves. */
export interface BaseStep extends StepFigures {
  readonly kind: "base";
}

/** The rows of one class, and what its respondents' weights were multiplied by. */
export interface ResponseClass {
  /** Its levels, as in `region "North", sex "Female"`. */
  readonly name: string;
  readonly rows: number;
  readonly respondents: number;
  readonly factor: number;
}

/** The weight of nonrespondents passed to respondents. */
export interface NonresponseStep extends StepFigures {
  readonly kind: "nonresponse";
  readonly method: "classes" | "model";
  readonly variables: readonly string[];
  /** The rows of each status. */
  readonly counts: {
    readonly respondents: number;
    readonly nonrespondents: number;
    readonly ineligible: number;
    readonly unknown: number;
  };
  /** Respondents as a share of the eligible rows, the unknown being eligible at the same rate as the known. */
  readonly responseRate: number;
  /** The same under the base weights. */
  readonly weightedResponseRate: number;
  /** The sum of the weights after the step. Where base weights sum to the population, it estimates the eligible population. */
  readonly total: number;
  /** Each class that has respondents. There are none with a model. */
  readonly classes: readonly ResponseClass[];
}

/** How far the sample is from the reference in one level's share, or in a number's mean. */
export interface Balance {
  /** The level of `by`, or `null` without that option. */
  readonly wave: string | null;
  readonly variable: string;
  /** `null` for a mean, and for the share of missing answers. */
  readonly level: string | null;
  readonly kind: "share" | "mean";
  /** The share or the mean in the reference. */
  readonly reference: number;
  /** The sample's figure less the reference's, over the standard deviation in the reference: before the step. */
  readonly before: number;
  /** The same after the step. */
  readonly after: number;
  /** The same under the final weights. */
  readonly final: number;
}

/** The sample weighted towards a reference. */
export interface PropensityStep extends StepFigures {
  readonly kind: "propensity";
  readonly variables: readonly string[];
  /** The reference's rows that have weight. */
  readonly referenceRows: number;
  readonly balance: readonly Balance[];
}

/** Raking, with any bounds and households. Its factors are those that leave the sum of the weights as it was. */
export interface RakingStep extends StepFigures {
  readonly kind: "raking";
}

/** One step of a weighting. Each step's weights are the next one's base. Later releases may add kinds. */
export type Step = BaseStep | NonresponseStep | PropensityStep | RakingStep;
