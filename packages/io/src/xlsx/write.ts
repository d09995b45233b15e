import { countOf, refusal } from "@w/core/internal";
import { MS_PER_DAY, textOf } from "../binary/column-kinds.js";
import { columnValues } from "../column-values.js";
import type { AddedColumn, DataFile } from "../format.js";
import { batchesWithAdded, withAdded } from "../with-added.js";
import { SHEET_END, SHEET_PART, STYLE, blankWorkbook, sheetStart } from "./blank-workbook.js";
import { LONGEST_TEXT, numberCell, textCell } from "./cell-text.js";
import { FIRST_TRUE_SERIAL, LAST_SERIAL, SERIAL_OF_1970 } from "./number-formats.js";
import { checkSheetSize, columnLetters } from "./references.js";
import { writeZip, zipEntry } from "../packed/zip-writer.js";

/** Excel keeps 15 digits of a number. */
const LARGEST_WHOLE = 10n ** 15n;
const PIECE_LENGTH = 2 ** 16;

/** A value's cell, in the type that holds it exactly. Where Excel has none, that is text. */
function cell(reference: string, value: unknown): string {
  const at = `r="${reference}"`;
  if (typeof value === "number" && Number.isFinite(value)) return numberCell(at, value);
  if (typeof value === "boolean") return numberCell(`${at} t="b"`, Number(value));
  if (typeof value === "bigint" && value < LARGEST_WHOLE && value > -LARGEST_WHOLE)
    return numberCell(at, Number(value));
  const serial = value instanceof Date ? value.getTime() / MS_PER_DAY + SERIAL_OF_1970 : NaN;
  if (serial >= FIRST_TRUE_SERIAL && serial <= LAST_SERIAL) {
    return numberCell(`${at} s="${Number.isInteger(serial) ? STYLE.date : STYLE.timestamp}"`, serial);
  }
  const text = textOf(value) ?? "";
  if (text.length <= LONGEST_TEXT) return text && textCell(at, text);
  const details = `An Excel cell holds at most ${countOf(LONGEST_TEXT, "character")}, and ${reference} needs more. Write another format.`;
  throw refusal("limit", details);
}

async function* sheet(from: DataFile, added: readonly AddedColumn[]): AsyncGenerator<string> {
  const names = withAdded(from.names, added, ({ name }) => name);
  checkSheetSize(1 + (added.at(0)?.values.length ?? 0), names.length);
  const letters = names.map((_, k) => columnLetters(k));
  const header = names.map((name, k) => textCell(`r="${letters[k]}1" s="${STYLE.header}"`, name));
  let xml = `${sheetStart()}<row r="1">${header.join("")}</row>`;
  let number = 1;
  for await (const { rows, columns } of batchesWithAdded(from, added)) {
    checkSheetSize(number + rows, names.length);
    const values = columns.map(columnValues);
    for (let row = 0; row < rows; row++) {
      const digits = String(++number);
      xml += `<row r="${digits}">`;
      for (let k = 0; k < values.length; k++) xml += cell(letters[k] + digits, values[k][row]);
      xml += "</row>";
      if (xml.length < PIECE_LENGTH) continue;
      yield xml;
      xml = "";
    }
  }
  yield xml + SHEET_END;
}

/** Writes a file of another format as a workbook of one sheet. Text is written as text, whatever it looks like. */
export async function* write(from: DataFile, added: readonly AddedColumn[]): AsyncGenerator<Uint8Array> {
  const parts = await Promise.all(blankWorkbook().map(([name, xml]) => zipEntry(name, [xml])));
  yield* writeZip([...parts, await zipEntry(SHEET_PART, sheet(from, added))]);
}
