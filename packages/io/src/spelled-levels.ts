import type { Column } from "@w/core";
import { encodeColumn, isCodedColumn, readRange, readingsOf } from "@w/core/internal";

/** So many different answers are enough to tell what a column holds. */
const MOST_EXAMINED = 10_000;

/**
 * Whether a column that was read as levels is better read as numbers: it has too many values to be levels, or has
 * some such as "48,5" or "$1,200", which only its file can make sense of.
 */
export function isBetterAsNumbers(column: Column, name: string): boolean {
  if (ArrayBuffer.isView(column)) return false;
  if (isCodedColumn(column) && !column.labels && column.levels.length > MOST_EXAMINED) return true;
  const { levels, labels } = encodeColumn(column, name);
  const texts = labels ? [] : levels.slice(0, MOST_EXAMINED).filter((level) => !/^-?\d+$/.test(level));
  const isNumber = (text: string): boolean =>
    Object.values(readingsOf(text)).some((each) => each !== undefined);
  const isSpelled = (text: string): boolean => isNumber(text) && !/^-?\d*\.(\d{1,2}|\d{4,})$/.test(text);
  return texts.some(isSpelled) && !texts.some((text) => !isNumber(text) && readRange(text));
}
