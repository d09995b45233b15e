import type { Table } from "@w/core";
import { countOf, isRecord, quote, refusal } from "@w/core/internal";
import type { DataFile } from "../format.js";
import { memoryFile } from "../memory-file.js";
import type { ReadOptions } from "../read-options.js";
import { type Source, readBytes } from "../source.js";
import { type TextSource, openText } from "../text/open-text.js";
import { fromUtf8 } from "../text/utf8.js";
import { uniqueNames } from "../unique-names.js";
import { openRows } from "./open-rows.js";
import { type JsonRow, parseRow } from "./parse-row.js";

const HEAD_BYTES = 2 ** 20;
/** The longest text that every JavaScript engine can hold. */
const MOST_DOCUMENT_BYTES = 2 ** 29 - 24;

/** A list of lists, the first of them the names, as census services give their tables. */
function tableOfLists([names, ...rows]: readonly unknown[]): Table {
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string"))
    throw refusal("invalid-table", "In a JSON list of lists, the first must hold the columns' names.");
  const lists = rows.map((row, i): unknown[] => {
    if (Array.isArray(row) && row.length === names.length) return row;
    throw refusal(
      "ragged-row",
      `Row ${i + 1} is not a list of ${countOf(names.length, "cell")}, as the names are.`,
    );
  });
  return Object.fromEntries(uniqueNames(names).map((name, j) => [name, lists.map((row) => row[j])]));
}

/** The table in a JSON document: its lists of cells, its columns, or its one list of rows. */
function tableIn(document: JsonRow): { table: Table; detected: string[] } {
  if (Array.isArray(document)) return { table: tableOfLists(document), detected: [] };
  const entries = Object.entries(document);
  const lists = entries.filter(
    ([, value]) => Array.isArray(value) && value.length > 0 && value.every(isRecord),
  );
  if (lists.length === 1)
    return { table: lists[0][1] as Table, detected: [`the rows under ${quote(lists[0][0])}`] };
  if (entries.length > 0 && entries.every(([, value]) => Array.isArray(value)))
    return { table: document as Table, detected: [] };
  const details =
    'This JSON is not a table. Expected a list of rows, such as [{"sex": "Female"}], or of columns, such as {"sex": ["Female"]}.';
  throw refusal("invalid-table", details);
}

async function openDocument(text: TextSource, options: ReadOptions): Promise<DataFile> {
  if (text.size > MOST_DOCUMENT_BYTES) {
    throw refusal(
      "limit",
      "A JSON document of more than 512 MB cannot be read. Save it as a list of rows, or as JSON Lines.",
    );
  }
  const { table, detected } = tableIn(parseRow({ text: fromUtf8(await readBytes(text)), line: 1 }));
  const file = memoryFile(table, options);
  return {
    ...file,
    issues: text.issues,
    get detected() {
      return [...text.detected, ...detected, ...file.detected];
    },
  };
}

/** Opens a list of rows, JSON Lines, an object of columns or a list of lists, whatever the file is called. */
export async function openJson(
  source: Source,
  options: ReadOptions,
  named: "json" | "jsonl",
): Promise<DataFile> {
  const text = await openText(source, options.encoding);
  const head = fromUtf8(await readBytes(text, HEAD_BYTES)).trimStart();
  if (/^\[\s*\[/.test(head)) return openDocument(text, options);
  if (!head.startsWith("{")) return openRows(text, options, "json");
  // Within one document, a comma always comes between two objects.
  const severalRows = /\}\s*[\r\n]\s*\{/.test(head);
  return named === "jsonl" || severalRows ? openRows(text, options, "jsonl") : openDocument(text, options);
}
