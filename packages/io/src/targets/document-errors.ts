import type { WeightingError } from "@w/core";
import { quote, refusal } from "@w/core/internal";

/** The deepest nesting of a scheme. */
export const MOST_DEPTH = 32;

/** The line, counted from 1, of an offset into some text. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function tooDeep(): WeightingError {
  return refusal("limit", `The scheme is nested more deeply than the limit of ${MOST_DEPTH} levels.`);
}

export function repeatedKey(key: string, line: number): WeightingError {
  return refusal(
    "repeated-key",
    `${quote(key)} is given a second time on line ${line}. Delete or rename one.`,
  );
}
