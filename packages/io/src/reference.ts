// For the command and the app. Nothing here is covered by the compatibility promise.
export { type Breakdown, type Outline, namesAges, readOutline } from "./published/outline.js";
export { type WantedTargets, readWantedTargets } from "./published/read-published.js";
export { surveyLevels } from "./published/survey-levels.js";
export { readReference } from "./targets/read-reference.js";
export { type LevelColumn, type TableTargets, readTableTargets } from "./targets/read-table-targets.js";
export { schemeFormatOf, writeDocument, writeScheme } from "./targets/write-scheme.js";
