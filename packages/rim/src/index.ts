export type { Choices } from "./choices/choices.js";
export { rake } from "./rake.js";
export type { Margin, RakeResult, WeightSummary } from "./rake-result.js";
export type { Balance, Step } from "./steps/step.js";
export { type TightestBounds, tightestBounds } from "./tightest-bounds.js";
export type { Caveat, Verdict } from "./verdict/verdict.js";
export {
  type WeightDataframeOptions,
  type WeightedTable,
  weightDataframe,
  weightDataframe as weightDf,
} from "./weight-dataframe.js";
export { WeightEngine } from "./weight-engine.js";
export { weightingEfficiency } from "./weighting-efficiency.js";
