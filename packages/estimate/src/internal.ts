// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { type Figure, estimateFigures } from "./estimate-figures.js";
export type { Question } from "./question/question.js";
export { type Sample, rakeSample } from "./sample/sample.js";
export { SMALL_BASE } from "./base-issues.js";
export { isReplicateCount } from "./sample/survey-options.js";
