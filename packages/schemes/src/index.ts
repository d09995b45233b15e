export { makeWeight } from "./make-weight.js";
export type { ColumnNames, Progress, RakeOptions, Where } from "./rake-options.js";
export { Rim, type Scheme } from "./rim.js";
export { schemeFromDict } from "./scheme-from-dict.js";
export type {
  FlatScheme,
  FullScheme,
  SchemeDict,
  SchemeGroup,
  SchemeOptions,
  SegmentedScheme,
} from "./scheme.js";
export type { Nonresponse, Propensity } from "./steps/step-definitions.js";
export { type StreamScheme, type StreamSchemeOptions, schemeForStream } from "./stream/scheme-for-stream.js";
export { type LongTableOptions, schemeDictFromLongDf, schemeFromLongDf } from "./tables/from-long-table.js";
export { type ReferenceTableOptions, schemeDictFromDf, schemeFromDf } from "./tables/from-reference-table.js";
export { type ValidateOptions, validateScheme, validateSchemeDict } from "./validate-scheme.js";
