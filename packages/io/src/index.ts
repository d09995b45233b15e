export type { FormatName, ReadOptions } from "./read-options.js";
export type { Source } from "./source.js";
