import { type Rule, isRecord } from "@w/core/internal";
import type { Where } from "@w/schemes";
import { NAME, READ_RULES } from "../option-rules.js";
import type { ReadOptions } from "../read-options.js";

/** How to read a table of targets, where its header does not say. */
export interface TableOptions {
  /** The column that names each row's variable. */
  readonly variableColumn?: string;
  /** The column that names each row's level. */
  readonly categoryColumn?: string;
  /** The column of counts, shares or percentages. */
  readonly valueColumn?: string;
  /** The survey's column that divides it into segments, which is also the table's column of them if it has one. */
  readonly segmentBy?: string;
  /** The rows to use, such as `{ year: 2024 }`. */
  readonly where?: Where;
}

/** Overrides for what is otherwise detected in a file of targets. */
export interface ReadTargetsOptions extends ReadOptions, TableOptions {}

export const TARGETS_RULES: Readonly<Record<string, Rule>> = {
  ...READ_RULES,
  variableColumn: NAME,
  categoryColumn: NAME,
  valueColumn: NAME,
  segmentBy: NAME,
  where: ['an object such as { "year": 2024 }', isRecord],
};

/** The options that concern the file rather than its table. */
export function fileOptions(options: ReadTargetsOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in READ_RULES));
}
