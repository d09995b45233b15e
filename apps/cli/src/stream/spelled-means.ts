import { WeightingError } from "@w/core";
import { issue, looseName } from "@w/core/internal";
import type { ReadOptions } from "@w/io";
import { ambiguousNumber, markShownBy, readingsOf } from "@w/io/internal";
import type { Targets } from "@w/online-rake";

type Row = Readonly<Record<string, unknown>>;

/**
 * Gives rows whose means are numbers, where they came as people write them: "48,5" or "1,200,000". A stream
 * cannot look ahead for its decimal mark, so without `decimal` "1,200" is refused, as is "1.200" after "48,5".
 */
export function spelledMeans(targets: Targets, decimal: ReadOptions["decimal"]): (row: Row) => Row {
  const means = Object.keys(targets).filter((name) => Array.isArray(targets[name]));
  let hasDecimalCommas = false;

  function read(text: string, variable: string): number | string {
    const readings = readingsOf(text);
    const shown = markShownBy(readings);
    hasDecimalCommas ||= shown === ",";
    const isAmbiguous = !shown && readings["."] !== readings[","] && (hasDecimalCommas || text.includes(","));
    if (decimal ?? !isAmbiguous) return readings[decimal ?? shown ?? "."] ?? text;
    throw new WeightingError("invalid-input", [
      issue("error", "ambiguous-number", ambiguousNumber(text), { variable }),
    ]);
  }

  return (row) =>
    means.reduce((result, name) => {
      const field = Object.hasOwn(row, name)
        ? name
        : Object.keys(row).find((key) => looseName(key) === looseName(name));
      const value = field === undefined ? undefined : row[field];
      return field !== undefined && typeof value === "string"
        ? { ...result, [field]: read(value, name) }
        : result;
    }, row);
}
