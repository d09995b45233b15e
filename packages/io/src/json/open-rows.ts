import { fileChanged } from "../file-error.js";
import type { AddedColumn, Batch, DataFile, WantedColumn } from "../format.js";
import type { ReadOptions } from "../read-options.js";
import { numbersIn } from "../text/number-column.js";
import type { TextSource } from "../text/open-text.js";
import { textPieces } from "../text/pieces.js";
import { RowLines } from "../text/row-lines.js";
import { toUtf8 } from "../text/utf8.js";
import { addMembers } from "./add-members.js";
import { parseRow, valueIn } from "./parse-row.js";
import { RowSplitter, type RowText } from "./split-rows.js";

async function* rowTexts(text: TextSource, splitter = new RowSplitter()): AsyncGenerator<RowText[]> {
  for await (const piece of textPieces(text.chunks())) yield splitter.split(piece);
  splitter.end();
}

/** Opens an array of rows or JSON Lines. Any row may bring a new key, so finding the names takes a pass of its own. */
export async function openRows(
  text: TextSource,
  options: ReadOptions,
  format: "json" | "jsonl",
): Promise<DataFile> {
  const keys = new Set<string>();
  const lines = new RowLines();
  let shareLines = false;
  for await (const rows of rowTexts(text)) {
    for (const row of rows) {
      shareLines ||= lines.count > 0 && !/[\r\n]/.test(row.before);
      lines.add(row.line);
      for (const key of Object.keys(parseRow(row))) keys.add(key);
    }
  }
  const names = [...keys];
  const detected = [...text.detected];

  async function read(wanted: readonly WantedColumn[]): Promise<Batch> {
    const cells = wanted.map((): unknown[] => []);
    for await (const rows of rowTexts(text)) {
      for (const row of rows.map(parseRow))
        wanted.forEach(({ index }, k) => cells[k].push(valueIn(row, names[index])));
    }
    const clues = { given: options.decimal, usual: "." } as const;
    const columns = wanted.map(({ index, numeric }, k) =>
      numeric ? numbersIn(cells[k], names[index], clues, detected) : cells[k],
    );
    return { rows: lines.count, columns };
  }

  async function* batches(): AsyncGenerator<Batch> {
    for await (const texts of rowTexts(text)) {
      const rows = texts.map(parseRow);
      if (rows.length > 0)
        yield { rows: rows.length, columns: names.map((name) => rows.map((row) => valueIn(row, name))) };
    }
  }

  async function* rewrite(added: readonly AddedColumn[]): AsyncGenerator<Uint8Array> {
    const splitter = new RowSplitter();
    let row = 0;
    for await (const rows of rowTexts(text, splitter)) {
      yield toUtf8(rows.map((each) => each.before + addMembers(each.text, row++, added, names)).join(""));
    }
    if (row !== lines.count) throw fileChanged();
    yield toUtf8(splitter.rest);
  }

  const place = (row: number): string => (shareLines ? `row ${row + 1}` : lines.place(row));
  return { format, names, detected, issues: text.issues, read, batches, place, rewrite };
}
