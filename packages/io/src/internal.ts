// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { FORMAT_NAMES, extensionOf, hasValueLabels, isTextFormat } from "./find-format.js";
export type { AddedColumn, Batch, Chunks, DataFile, WantedColumn } from "./format.js";
export { sourceOf } from "./input.js";
export { noticesOf, openFile } from "./open-file.js";
export { type Columns, readColumns } from "./read-columns.js";
export { readSurvey } from "./read-table.js";
export { readTargetsDocument } from "./read-targets.js";
export type { Source } from "./source.js";
export { findReplaced, formatOfOutput, textFormatFor, writeFile } from "./write-file.js";
export { ambiguousNumber } from "./text/number-column.js";
