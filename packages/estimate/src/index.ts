export type { CrosstabCell, Estimate, EstimateOptions, ReplicateWeights } from "./estimate.js";
export { type SurveyDesign, surveyDesign } from "./survey-design.js";
export type { SurveyOptions } from "./sample/survey-options.js";
