import { levelName } from "@w/core/internal";
import type { AddedColumn, DataFile } from "../format.js";
import { linesOf } from "../text/lines-of.js";
import { toUtf8 } from "../text/utf8.js";
import { withAdded } from "../with-added.js";
import { guarded, quoted } from "./cell-text.js";

/** Writes a file of another format as delimited text. */
export async function* writeDelimited(
  from: DataFile,
  added: readonly AddedColumn[],
  delimiter: string,
): AsyncGenerator<Uint8Array> {
  // Delimited text was open to a spreadsheet already, and its cells stay as they were.
  const guard = from.delimiter === undefined ? guarded : (text: string): string => text;
  const cell = (value: unknown): string =>
    quoted(typeof value === "string" ? guard(value) : (levelName(value) ?? ""), delimiter);
  const line = (values: readonly unknown[]): string => `${values.map(cell).join(delimiter)}\n`;
  yield toUtf8(line(withAdded(from.names, added, ({ name }) => name)));
  for await (const lines of linesOf(from, added, line)) yield toUtf8(lines.join(""));
}
