export type { Margin, RakeResult, WeightSummary } from "./rake-result.js";
