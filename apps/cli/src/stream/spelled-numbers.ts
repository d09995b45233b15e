import { looseName, markShownBy, readingsOf, refusal } from "@w/core/internal";
import type { ReadOptions } from "@w/io";
import { ambiguousNumber } from "@w/io/internal";

type ReadRow = Readonly<Record<string, unknown>>;

/** Text that the raker reads rightly as it stands: digits alone, or words with none. */
const NEEDS_NO_READING = /^-?\d+$|^\D*$/;
const WITH_POINT = /^-?\d+\.\d+$/;

/** The field of a row that a name fits exactly, or else loosely. */
function fieldNamed(row: ReadRow, name: string): string | undefined {
  return Object.hasOwn(row, name) ? name : Object.keys(row).find((key) => looseName(key) === looseName(name));
}

/**
 * Gives rows whose named fields are numbers, where they came as people write them: "48,5" or "1,200,000". A stream
 * cannot look ahead for its decimal mark, so without `decimal` "1,200" is refused, as is "1.200" after "48,5".
 */
export function spelledNumbers(
  names: readonly string[],
  decimal: ReadOptions["decimal"],
): (row: ReadRow) => ReadRow {
  let hasDecimalCommas = false;

  function read(text: string, variable: string): number | string {
    const readings = readingsOf(text);
    const shown = markShownBy(readings);
    hasDecimalCommas ||= shown === ",";
    const isAmbiguous = !shown && readings["."] !== readings[","] && (hasDecimalCommas || text.includes(","));
    if (decimal ?? !isAmbiguous) return readings[decimal ?? shown ?? "."] ?? text;
    throw refusal("ambiguous-number", ambiguousNumber(text), { variable });
  }

  const isPlain = (text: string): boolean =>
    NEEDS_NO_READING.test(text) ||
    ((decimal ?? (hasDecimalCommas ? "," : ".")) === "." && WITH_POINT.test(text));

  return (row) =>
    names.reduce((result, name) => {
      const field = fieldNamed(row, name);
      const value = field === undefined ? undefined : row[field];
      return field !== undefined && typeof value === "string" && !isPlain(value)
        ? { ...result, [field]: read(value, name) }
        : result;
    }, row);
}
