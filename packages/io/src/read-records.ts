import { throwIfErrors } from "@w/core/internal";
import { READ_RULES, checkOptions } from "./check-options.js";
import { DataRows } from "./csv/data-rows.js";
import { cellAt } from "./csv/fields.js";
import { findLayout } from "./csv/layout.js";
import { scanBlocks } from "./csv/scanner.js";
import { fileError, recordTooLong } from "./file-error.js";
import { asciiStart } from "./find-format.js";
import { parseRow } from "./json/parse-row.js";
import { RowSplitter } from "./json/split-rows.js";
import { MOST_RECORD_BYTES } from "./limits.js";
import type { ReadOptions } from "./read-options.js";
import { joinBytes, sourceOfBytes } from "./source.js";
import { liveText } from "./text/live-text.js";
import { textPieces } from "./text/pieces.js";
import { uniqueNames } from "./unique-names.js";

/** A row of a stream, and the line on which it starts. */
export interface StreamRecord {
  readonly row: Readonly<Record<string, unknown>>;
  readonly line: number;
}

type Bytes = AsyncIterable<Uint8Array>;

async function* jsonRecords(chunks: Bytes): AsyncGenerator<StreamRecord[]> {
  const splitter = new RowSplitter();
  for await (const piece of textPieces(chunks)) {
    yield splitter.split(piece).map((each) => ({ row: parseRow(each), line: each.line }));
  }
  splitter.end();
}

async function* delimitedRecords(
  head: Uint8Array,
  chunks: Bytes,
  options: ReadOptions,
): AsyncGenerator<StreamRecord[]> {
  const layout = await findLayout(sourceOfBytes(head, ""), options, options.format === "tsv" ? "\t" : ",");
  const names = uniqueNames(layout.header.names);
  const dataRows = new DataRows(layout);
  for await (const block of scanBlocks(chunks, layout.delimiter)) {
    yield Array.from(dataRows.pick(block), (record) => ({
      row: Object.fromEntries(names.map((name, column) => [name, cellAt(block, record, column)])),
      line: block.lines[record],
    })).filter(({ line }) => line < dataRows.firstRaggedLine);
    dataRows.check();
  }
}

/** The whole lines at the start of some text, if there are at least `least` that are not blank. */
function wholeLines(bytes: Uint8Array, least: number): Uint8Array | undefined {
  let [lines, end, quoted, filled] = [0, 0, false, false];
  bytes.forEach((byte, i) => {
    if (byte === 34) quoted = !quoted;
    if (byte > 32) filled = true;
    else if ((byte === 10 || byte === 13) && !quoted && filled)
      [lines, end, filled] = [lines + 1, i + 1, false];
  });
  return lines >= least ? bytes.subarray(0, end) : undefined;
}

/**
 * Reads CSV, TSV or JSON Lines from a stream that is read once, giving each piece's rows as soon as they are
 * whole. The layout is found from whatever has come by the end of the header and one more line.
 */
export async function* readRecords(
  stream: Bytes | Iterable<Uint8Array>,
  options: ReadOptions = {},
): AsyncGenerator<StreamRecord[]> {
  const { format, encoding, delimiter, headerRow, headerRows } = READ_RULES;
  throwIfErrors(checkOptions(options, { format, encoding, delimiter, headerRow, headerRows }));
  if (options.format && !["csv", "tsv", "json", "jsonl"].includes(options.format)) {
    throw fileError("invalid-option", `A stream must be CSV, TSV or JSON Lines, not ${options.format}.`);
  }
  const text = liveText(stream, options.encoding);
  let start: Uint8Array = new Uint8Array();
  const isJson = (): boolean =>
    options.format?.startsWith("json") ?? /^(\[\s*)?\{/.test(asciiStart(start.subarray(0, 256)));
  let head: Uint8Array | undefined;
  while (!head && !isJson()) {
    const next = await text.next();
    if (!next.done) start = joinBytes([start, next.value]);
    head = next.done ? start : wholeLines(start, (options.headerRow ?? 1) + (options.headerRows ?? 1));
    if (!head && start.length > MOST_RECORD_BYTES) throw recordTooLong(1);
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* text;
  }
  try {
    if (isJson()) yield* jsonRecords(all());
    else if (head?.some((byte) => byte > 32)) yield* delimitedRecords(head, all(), options);
  } finally {
    await text.return(undefined);
  }
}
