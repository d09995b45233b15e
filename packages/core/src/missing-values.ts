import { looseName } from "./match-name.js";
import type { Level } from "./table.js";

/** An entry of `missingValues` such as "income=99" as its column and its value, or `undefined` for any other. */
export function splitMissingValue(entry: Level): [column: string, value: string] | undefined {
  const at = typeof entry === "string" ? entry.lastIndexOf("=") : -1;
  return at > 0 ? [String(entry).slice(0, at), String(entry).slice(at + 1)] : undefined;
}

/** The `missingValues` of one column: every entry as it stands, and the values of those that name the column. */
export function missingValuesIn(column: string, missingValues: readonly Level[] = []): readonly Level[] {
  return missingValues.flatMap((entry) => {
    const own = splitMissingValue(entry);
    return own && looseName(own[0]) === looseName(column) ? [entry, own[1]] : [entry];
  });
}
