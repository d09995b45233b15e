export type { Input } from "./input.js";
export type { FormatName, ReadOptions } from "./read-options.js";
export { type ReadTableOptions, type Survey, readTable } from "./read-table.js";
export type { SourceCell, TargetSource } from "./published/sources.js";
export { type TargetsFile, readTargets } from "./read-targets.js";
export type { ReadTargetsOptions } from "./targets/options.js";
export { type WriteOptions, writeWeighted } from "./write-weighted.js";
