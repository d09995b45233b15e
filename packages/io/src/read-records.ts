import { checkOptions, countOf, issue, refusal, throwIfErrors } from "@w/core/internal";
import { READ_RULES } from "./option-rules.js";
import { DataRows } from "./csv/data-rows.js";
import { cellAt, isEmptyFrom, widthOf } from "./csv/fields.js";
import { type DelimitedLayout, findLayout } from "./csv/layout.js";
import { scanBlocks } from "./csv/scanner.js";
import { recordTooLong } from "./file-error.js";
import { asciiStart } from "./find-format.js";
import { lineRecords } from "./json/line-records.js";
import { parseRow } from "./json/parse-row.js";
import { RowSplitter } from "./json/split-rows.js";
import { MOST_RECORD_BYTES } from "./limits.js";
import { unpackedStream } from "./packed/packing.js";
import type { ReadOptions } from "./read-options.js";
import { joinBytes, sourceOfBytes } from "./source.js";
import type { StreamRecord } from "./stream-record.js";
import { liveText } from "./text/live-text.js";
import { textPieces } from "./text/pieces.js";

export type { StreamRecord };

type Bytes = AsyncIterable<Uint8Array>;

/** A row at the start, or on the second line if the first is broken, as when a log is read from its middle. */
const JSON_START = /^(\[\s*)?\{|^.*[\r\n]+\{ *"[^"]/;
const SPREAD_JSON_START = /^(\[\s*\{|\{[ \t]*[\r\n])/;
/** Too little has come to tell those two apart. */
const UNDECIDED_START = /^(\[\s*|\{[ \t]*)?$/;

/** A JSON array, or objects that each take several lines. After a fault there is no telling where the next row starts. */
async function* jsonRecords(chunks: Bytes): AsyncGenerator<StreamRecord[]> {
  const splitter = new RowSplitter();
  for await (const piece of textPieces(chunks)) {
    yield splitter.split(piece).map((each) => ({ row: parseRow(each), line: each.line }));
  }
  splitter.end();
}

/** A repeated name is changed in all its columns, so that none of them is taken for the one that is meant. */
function fieldNames(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, j) => (counts.get(name) === 1 ? name : `${name} (column ${j + 1})`));
}

async function* delimitedRecords(layout: DelimitedLayout, chunks: Bytes): AsyncGenerator<StreamRecord[]> {
  const names = fieldNames(layout.header.names);
  const dataRows = new DataRows(layout);
  for await (const block of scanBlocks(chunks, layout.delimiter)) {
    const picked = new Set(dataRows.pick(block));
    yield Array.from(block.lines.subarray(0, block.count)).flatMap((line, record): StreamRecord | [] => {
      if (picked.has(record)) {
        return {
          line,
          row: Object.fromEntries(names.map((name, column) => [name, cellAt(block, record, column)])),
        };
      }
      if (line < dataRows.firstRaggedLine || isEmptyFrom(block, record, 0, layout.delimiter.charCodeAt(0)))
        return [];
      const details = `The header has ${countOf(names.length, "cell")}, but line ${line} has ${widthOf(block, record)}.`;
      return { line, issues: [issue("error", "ragged-row", details)] };
    });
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
 * whole. The layout is found from whatever has come by the end of the first row of data. `onHeader` is given
 * the fields of delimited text before its rows.
 */
export async function* readRecords(
  stream: Bytes | Iterable<Uint8Array>,
  options: ReadOptions = {},
  onHeader?: (fields: readonly string[]) => void,
): AsyncGenerator<StreamRecord[]> {
  const { format, encoding, delimiter, headerRow, headerRows } = READ_RULES;
  throwIfErrors(checkOptions(options, { format, encoding, delimiter, headerRow, headerRows }));
  if (options.format && !["csv", "tsv", "json", "jsonl"].includes(options.format)) {
    throw refusal("invalid-option", `A stream must be CSV, TSV or JSON Lines, not ${options.format}.`);
  }
  const text = liveText(unpackedStream(stream), options.encoding);
  let start: Uint8Array = new Uint8Array();
  const opens = (pattern: RegExp): boolean => pattern.test(asciiStart(start.subarray(0, 1024)));
  const isJson = (): boolean => options.format?.startsWith("json") ?? opens(JSON_START);
  const usual = options.format === "tsv" ? "\t" : ",";
  let layout: DelimitedLayout | undefined;
  let hasEnded = false;
  async function* all(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* text;
  }
  try {
    while (!hasEnded && !layout?.sample.length && (!isJson() || opens(UNDECIDED_START))) {
      const next = await text.next();
      if (next.done) hasEnded = true;
      else start = joinBytes([start, next.value]);
      const head = hasEnded ? start : wholeLines(start, (options.headerRow ?? 1) + (options.headerRows ?? 1));
      if (!head && start.length > MOST_RECORD_BYTES) throw recordTooLong(1);
      if (!isJson() && head?.some((byte) => byte > 32))
        layout = await findLayout(sourceOfBytes(head, ""), options, usual);
    }
    if (isJson()) yield* opens(SPREAD_JSON_START) ? jsonRecords(all()) : lineRecords(textPieces(all()));
    else if (layout) {
      onHeader?.(fieldNames(layout.header.names));
      yield* delimitedRecords(layout, all());
    }
  } finally {
    await text.return(undefined);
  }
}
