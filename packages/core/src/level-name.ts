import { isMissing } from "./table.js";

/** The text by which an answer is known, or `undefined` for a missing one. A `Date` goes by its ISO form. */
export function levelName(value: unknown): string | undefined {
  if (isMissing(value)) return undefined;
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  return JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part));
}
