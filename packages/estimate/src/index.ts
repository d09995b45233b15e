export type { BannerCell, BannerColumn, BannerRow, BannerTable } from "@w/core";
export type { Design } from "./design.js";
export { designFromWeights } from "./design-from-weights.js";
export type { DesignFromWeightsOptions } from "./given/weights-options.js";
export type {
  CrosstabCell,
  Difference,
  Estimate,
  EstimateOptions,
  IndependenceTest,
  ReplicateWeights,
} from "./estimate.js";
export { type SurveyDesign, surveyDesign } from "./survey-design.js";
export type { SurveyOptions } from "./sample/survey-options.js";
export type { TablesOptions } from "./tables/request.js";
export type { ChoiceComparison, ComparedChoice } from "./choice-comparison.js";
export { type CompareChoicesOptions, compareChoices } from "./compare-choices.js";
