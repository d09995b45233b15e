// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { type SignedEstimate, estimateDifferences, termsOf } from "./differences.js";
export { type LabelledEstimate, estimateFigures } from "./estimate-figures.js";
export { givenSurvey } from "./given/given-survey.js";
export { replicateColumnNames } from "./given/replicate-names.js";
export { testIndependence } from "./independence.js";
export { marginOfError } from "./margin-of-error.js";
export type { DesignedSample } from "./sample/survey.js";
export { rakeSurvey } from "./raked/raked-survey.js";
export type { EstimateRequest } from "./request/request.js";
export { isReplicateCount } from "./sample/survey-options.js";
export { makeBook } from "./tables/make-book.js";
export { TABLES_RULES, namesInRequest, readTablesRequest, sourcesInRequest } from "./tables/request.js";
export { defaultStatistic } from "./request/default-statistic.js";
export { compareWithUnweighted } from "./compare-choices.js";
export { chooseQuestions } from "./tables/choose-questions.js";
