// For the command and the browser app. Nothing here is covered by the compatibility promise.
// The charts and the page have entry points of their own, so that this one loads without Plot.
export { type CapCurve, capCurveOf } from "./findings/cap-curve.js";
export { type Findings, findingsOf } from "./findings/findings.js";
export type { VariableMargins } from "./findings/margins.js";
export type { RakedTable } from "./findings/weighting.js";
export { capCaption, targetsCaption, weightsCaption } from "./words/captions.js";
export { significant } from "./words/figures.js";
export { headlineOf, assessmentOf } from "./words/headline.js";
export { stepTables } from "./words/step-tables.js";
export { type TextTable, heaviestTable, marginTable, segmentTable } from "./words/tables.js";
export { comparisonCaption, comparisonTable } from "./words/comparison.js";
export { type Quota, type QuotaList, quotasOf } from "./findings/quotas.js";
export { withTargetsSource } from "./words/methods.js";
