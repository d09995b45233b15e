import type { IssueList } from "@w/schemes/internal";
import type { Estimator } from "../estimators/estimator.js";
import type { DesignedSample } from "../sample/survey.js";
import type { Sampling } from "../sample/survey-options.js";
import type { Contrast, Variance } from "./contrast.js";
import { linearizedVariances } from "./linearized.js";
import { replicatedVariances } from "./replicated.js";

type VarianceMethod = (
  survey: DesignedSample,
  estimator: Estimator,
  contrasts: readonly Contrast[],
  issues: IssueList,
) => Variance[];

const METHODS: Readonly<Record<Sampling["variance"], VarianceMethod>> = {
  linearized: linearizedVariances,
  jackknife: replicatedVariances,
  bootstrap: replicatedVariances,
  supplied: replicatedVariances,
};

/** The variance of each contrast of an estimator's figures, by the survey's method. */
export const variancesOf: VarianceMethod = (survey, ...rest) =>
  METHODS[survey.sampling.variance](survey, ...rest);
