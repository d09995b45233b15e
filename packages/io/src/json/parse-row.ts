import { printable, refusal } from "@w/core/internal";

export type JsonRow = Readonly<Record<string, unknown>>;

const LONG_NUMBER = /[:,[]\s*-?\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** Puts quotes round a whole number that a double would round, so that long identifiers stay distinct. */
function keptExact(token: string): string {
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** Parses an object that starts on some line. */
export function parseRow({ text, line }: { readonly text: string; readonly line: number }): JsonRow {
  try {
    return JSON.parse(LONG_NUMBER.test(text) ? text.replace(STRING_OR_NUMBER, keptExact) : text) as JsonRow;
  } catch (error) {
    const hint = /:\s*-?(NaN|Infinity)\b/.test(text)
      ? "JSON has no NaN or Infinity. Write null for a missing answer"
      : undefined;
    const why =
      hint ??
      printable(String(error))
        .replace(/^SyntaxError: |(,| in JSON) .*$/g, "")
        .replace(/["`]/g, "'");
    throw refusal("invalid-json", `The JSON that starts on line ${line} cannot be read. ${why}.`);
  }
}

/** A row's own value for a key, or `null`. */
export function valueIn(row: JsonRow, name: string): unknown {
  return Object.hasOwn(row, name) ? row[name] : null;
}
