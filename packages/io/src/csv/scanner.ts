// Splits delimited UTF-8 into records and fields without making a string of any. Parsers that do make
// them spend longer on that alone than weighting a file may take in all.
import { refusal } from "@w/core/internal";
import { recordTooLong } from "../file-error.js";
import { MOST_RECORD_BYTES } from "../limits.js";
import { grown } from "../text/grow.js";

const LF = 10;
const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
const LONG_CELL = 128;

/** Whole records, as offsets into their bytes. Both are valid until the next block is scanned. */
export interface ScannedRecords {
  readonly bytes: Uint8Array;
  /** The same bytes and a word more, so that they can be read four at a time. */
  readonly view: DataView;
  readonly count: number;
  /** Where each record starts; one more entry is where the last one's line end stops. */
  readonly starts: Int32Array;
  /** Each record's first field, as an index into `ends`; one more entry follows the last field. */
  readonly firstFields: Int32Array;
  /** Where each field ends: at its delimiter, its line end or the end of the file. */
  readonly ends: Int32Array;
  /** The line on which each record starts. */
  readonly lines: Int32Array;
}

function lineEndsIn(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) if (bytes[i] === LF || (bytes[i] === CR && bytes[i + 1] !== LF)) count++;
  return count;
}

/** The quotation mark that closes the one at `open`, or -1. */
function closingQuote(bytes: Uint8Array, open: number): number {
  for (let i = open + 1; i < bytes.length; i++) {
    // A call costs more than a short search, and far less than a long one.
    if (i - open > LONG_CELL) i = bytes.indexOf(QUOTE, i);
    if (i < 0) break;
    if (bytes[i] !== QUOTE) continue;
    if (i + 1 === bytes.length || bytes[i + 1] !== QUOTE) return i;
    i++;
  }
  return -1;
}

/** Scans a file piece by piece. Lines may end in LF, CRLF or CR, in any mixture. */
export class Scanner {
  /** The last block's bytes, which end with those of a record that is not yet whole. */
  private buffer = new Uint8Array();
  private length = 0;
  private line = 1;
  private starts = new Int32Array(1024);
  private firstFields = new Int32Array(1024);
  private lines = new Int32Array(1024);
  private ends = new Int32Array(1024);
  private count = 0;

  constructor(private readonly delimiter: number) {}

  /** The records that this piece completes. Without a piece, the file has ended. */
  scan(piece?: Uint8Array): ScannedRecords {
    const taken = this.starts[this.count];
    const rest = this.length - taken;
    this.length = rest + (piece?.length ?? 0);
    this.buffer = grown(this.buffer.copyWithin(0, taken, taken + rest), this.length + 4);
    if (piece) this.buffer.set(piece, rest);
    const bytes = this.buffer.subarray(0, this.length);
    if (this.ends.length <= bytes.length) this.ends = new Int32Array(2 * bytes.length + 1);
    this.count = 0;
    this.split(bytes, !piece);
    const { count, starts, firstFields, ends, lines } = this;
    if (bytes.length - starts[count] > MOST_RECORD_BYTES) throw recordTooLong(this.line);
    return { bytes, view: new DataView(this.buffer.buffer), count, starts, firstFields, ends, lines };
  }

  private split(bytes: Uint8Array, last: boolean): void {
    const { ends, delimiter } = this;
    const { length } = bytes;
    const highest = Math.max(delimiter, QUOTE);
    let fields = 0;
    let fieldStart = 0;
    let breaks = 0;
    for (let i = 0; i < length; i++) {
      const byte = bytes[i];
      if (byte > highest) continue;
      if (byte === delimiter) {
        ends[fields++] = i;
        fieldStart = i + 1;
      } else if (byte === LF || byte === CR) {
        if (byte === CR && i + 1 === length && !last) return;
        ends[fields++] = i;
        if (byte === CR && i + 1 < length && bytes[i + 1] === LF) i++;
        fieldStart = i + 1;
        this.endRecord(fieldStart, fields, breaks);
        breaks = 0;
      } else if (byte === QUOTE) {
        while (bytes[fieldStart] === SPACE) fieldStart++;
        if (fieldStart < i) continue;
        const close = closingQuote(bytes, i);
        if (!last && (close < 0 || close + 1 === length)) return;
        breaks += this.breaksInQuotes(bytes, i, close, this.line + breaks);
        i = close;
      }
    }
    if (last && this.starts[this.count] < length) {
      ends[fields++] = length;
      this.endRecord(length, fields, breaks);
    }
  }

  /** Counts the line ends within quotes, and refuses a stray mark that would swallow the rows after it. */
  private breaksInQuotes(bytes: Uint8Array, open: number, close: number, line: number): number {
    const breaks = lineEndsIn(bytes, open, close);
    if (close >= 0 && breaks === 0) return 0;
    let next = close + 1;
    while (bytes[next] === SPACE && this.delimiter !== SPACE) next++;
    if (close >= 0 && (next === bytes.length || [this.delimiter, LF, CR].includes(bytes[next])))
      return breaks;
    const details = `A quotation mark on line ${line} opens a cell and is never closed. Close it, or put the cell in quotes and double the marks inside it.`;
    throw refusal("unclosed-quote", details);
  }

  private endRecord(next: number, fields: number, breaks: number): void {
    const count = ++this.count;
    if (count === this.starts.length) {
      this.starts = grown(this.starts, count + 1);
      this.firstFields = grown(this.firstFields, count + 1);
      this.lines = grown(this.lines, count + 1);
    }
    if (next - this.starts[count - 1] > MOST_RECORD_BYTES) throw recordTooLong(this.line);
    this.starts[count] = next;
    this.firstFields[count] = fields;
    this.lines[count - 1] = this.line;
    this.line += 1 + breaks;
  }
}

/** A file's records, a block at a time. */
export async function* scanBlocks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  delimiter: string,
): AsyncGenerator<ScannedRecords> {
  const scanner = new Scanner(delimiter.charCodeAt(0));
  for await (const chunk of chunks) yield scanner.scan(chunk);
  yield scanner.scan();
}
