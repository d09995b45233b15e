import type { Adjustment } from "@w/schemes/internal";

/** One thing that a reader of the weights should know about how they stand to the targets as given. */
export interface Caveat {
  /** The kind of caveat, in kebab case, such as `"dropped"`. Later releases may add kinds. */
  readonly kind: string;
  /** The variable concerned, if there is just one. */
  readonly variable: string | null;
  /** What happened, in a sentence or two. The wording may change between releases. */
  readonly details: string;
}

/** How the final weights stand to the targets as they were given, before any was dropped, merged or rescaled. */
export interface Verdict {
  /**
   * `"met"`: every target is met as given. `"nearly-met"`: none is off by more than 0.1 percentage points.
   * `"qualified"`: the targets are met only in the sense that the caveats give. `"missed"`: some are not met.
   */
  readonly status: "met" | "nearly-met" | "qualified" | "missed";
  /** The same in words, without a full stop. The wording may change between releases. */
  readonly headline: string;
  /** The most serious first. There may be some under any status. */
  readonly caveats: readonly Caveat[];
}

/** Anything that bears on the verdict: an adjustment to the targets, or a fact about the final weights. */
export interface Departure extends Omit<Adjustment, "kind"> {
  readonly kind:
    | Adjustment["kind"]
    | "missed"
    | "tolerance"
    | "left-out"
    | "unweighted"
    | "excluded"
    | "selected"
    | "nonrespondents"
    | "negative-weights"
    | "zero-weights"
    | "zero-base-weights";
}

const COVERED = "The targets are met only among the respondents that they cover";

/**
 * Every kind of departure, the most serious first. Where the gaps are too wide to pass over, the first kind
 * with a gap gives its verdict. Those that have none to give never move a share, and are only named.
 */
export const KINDS: Record<Departure["kind"], Omit<Verdict, "caveats"> | undefined> = {
  missed: { status: "missed", headline: "Some targets are not met" },
  "not-weighted": { status: "missed", headline: "Some targets played no part in the weighting" },
  tolerance: { status: "qualified", headline: "The targets are met only roughly" },
  "left-out": {
    status: "qualified",
    headline: "Some variables were not selected, and miss their targets",
  },
  dropped: { status: "qualified", headline: "Some targets were dropped, as nobody is in them" },
  rescaled: { status: "qualified", headline: "The targets are met only after rescaling" },
  unweighted: { status: "qualified", headline: COVERED },
  kept: { status: "qualified", headline: COVERED },
  merged: { status: "qualified", headline: "The targets are met only after merging levels" },
  imputed: { status: "qualified", headline: "The targets are met only with imputed answers" },
  excluded: { status: "qualified", headline: "The targets are met only by excluding many rows" },
  "negative-weights": undefined,
  "zero-weights": undefined,
  "sample-shares": undefined,
  selected: undefined,
  nonrespondents: undefined,
  "zero-base-weights": undefined,
};
