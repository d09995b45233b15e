// For the command. Nothing here is covered by the compatibility promise.
export { type ReferenceOptions, readReference } from "./targets/read-reference.js";
export { type LevelColumn, type TableTargets, readTableTargets } from "./targets/read-table-targets.js";
export type { SchemeOfTable } from "./targets/to-scheme.js";
export { type SchemeFormat, schemeFormatOf, writeScheme } from "./targets/write-scheme.js";
