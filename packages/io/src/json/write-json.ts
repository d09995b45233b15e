import { levelName } from "@w/core/internal";
import type { AddedColumn, DataFile } from "../format.js";
import { linesOf } from "../text/lines-of.js";
import { toUtf8 } from "../text/utf8.js";
import { uniqueNames } from "../unique-names.js";
import { withAdded } from "../with-added.js";

function jsonOf(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return JSON.stringify(value);
  const text = levelName(value);
  return text !== undefined && value instanceof Date ? JSON.stringify(text) : (text ?? "null");
}

/** Writes a file of another format as a list of rows or as JSON Lines, one row to a line. */
export async function* writeJson(
  from: DataFile,
  added: readonly AddedColumn[],
  format: "json" | "jsonl",
): AsyncGenerator<Uint8Array> {
  const keys = uniqueNames(withAdded(from.names, added, ({ name }) => name)).map((name) =>
    JSON.stringify(name),
  );
  const [open, between, close] = format === "json" ? ["[\n", ",\n", "\n]\n"] : ["", "\n", "\n"];
  const row = (values: unknown[]): string =>
    `{${values.map((value, j) => `${keys[j]}:${jsonOf(value)}`).join(",")}}`;
  yield toUtf8(open);
  let before = "";
  for await (const lines of linesOf(from, added, row)) {
    yield toUtf8(before + lines.join(between));
    before = between;
  }
  yield toUtf8(close);
}
