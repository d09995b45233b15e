import type { Issue } from "@w/core";
import { countOf, issue, listOf, quote, refusal } from "@w/core/internal";
import { byteString } from "../binary/byte-reader.js";
import { asDamage, parsing } from "../binary/damage.js";
import { codecFor } from "../binary/text-codec.js";
import { codesNotKept } from "../binary/value-labels.js";
import type { DataFile } from "../format.js";
import { MOST_RECORD_BYTES } from "../limits.js";
import type { ReadOptions } from "../read-options.js";
import { CHUNK_BYTES, type Source } from "../source.js";
import { Cursor } from "./cursor.js";
import { FIRST_TAGGED, FIRST_UNICODE, type StataHeader, STATA, offsetsOf } from "./layout.js";
import { type StataColumnReader, type Use, columnReader } from "./read-column.js";
import { readHeader } from "./read-header.js";
import { type ParsedTrailer, readTrailer } from "./read-trailer.js";
import { rewrite } from "./rewrite.js";

const BATCH_BYTES = 16 * CHUNK_BYTES;

/** All of a file but its observations, and where those are. */
interface StataOutline {
  readonly header: StataHeader;
  readonly trailer: ParsedTrailer;
  readonly dataStart: number;
  readonly offsets: readonly number[];
  readonly rowBytes: number;
}

async function readOutline(source: Source): Promise<StataOutline> {
  const cursor = new Cursor(source);
  try {
    const header = await readHeader(cursor);
    const dataStart = source.size - cursor.left;
    const offsets = offsetsOf(header.variables);
    const rowBytes = offsets[header.variables.length];
    const held = Math.floor(cursor.left / rowBytes);
    if (held < header.rows)
      throw new RangeError(`it declares ${countOf(header.rows, "observation")}, and has room for ${held}`);
    if (rowBytes > MOST_RECORD_BYTES)
      throw refusal(
        "limit",
        `Each observation takes more than ${MOST_RECORD_BYTES / 2 ** 20} MB, the limit for a record.`,
      );
    await cursor.pass(header.rows * rowBytes);
    return {
      header,
      trailer: readTrailer(await cursor.bytes(cursor.left), header),
      dataStart,
      offsets,
      rowBytes,
    };
  } catch (error) {
    throw asDamage(STATA, error);
  } finally {
    await cursor.close();
  }
}

/** The observations in blocks of about `size` bytes, which are reused for the next block. */
async function* readBlocks(
  source: Source,
  { header, dataStart, rowBytes }: StataOutline,
  size: number,
): AsyncGenerator<Uint8Array> {
  const blockRows = Math.min(Math.ceil(size / rowBytes), header.rows);
  const buffer = new Uint8Array(blockRows * rowBytes);
  const cursor = new Cursor(source);
  try {
    await cursor.pass(dataStart);
    for (let left = header.rows; left > 0; left -= blockRows) {
      const block = buffer.subarray(0, Math.min(left, blockRows) * rowBytes);
      await cursor.pass(block.length, block);
      yield block;
    }
  } finally {
    await cursor.close();
  }
}

/** The old formats end with their value labels and no mark, so only a set that is lacking can show a cut. */
function absentLabels({ header, trailer }: StataOutline, names: readonly string[]): Issue[] {
  const lacking = names.filter((_, k) => {
    const set = byteString(header.variables[k].labelSet);
    return set !== "" && !trailer.labelsBySet.has(set);
  });
  const details = `The file lacks the value labels that it names for ${listOf(lacking.map(quote), 3)}. If it should have them, it was cut short: copy it again.`;
  return header.release < FIRST_TAGGED && lacking.length > 0
    ? [issue("warning", "absent-labels", details)]
    : [];
}

/** Opens a .dta. Observations are read in blocks each time they are needed, and only wanted columns are kept. */
export async function open(source: Source, options: ReadOptions): Promise<DataFile> {
  const outline = await readOutline(source);
  const { header, trailer, offsets, rowBytes } = outline;
  const { variables, littleEndian } = header;
  const detected: string[] = [];
  const issues: Issue[] = [];
  const codec = codecFor(
    options.encoding ?? (header.release >= FIRST_UNICODE ? "utf-8" : undefined),
    detected,
    issues,
  );
  const names = variables.map(({ name }) => codec.decode(name));
  issues.push(...absentLabels(outline, names));

  let hasLetters = false;
  const readerOf = (index: number, rows: number, use: Use): StataColumnReader =>
    columnReader(
      {
        variable: variables[index],
        offset: offsets[index],
        rows,
        use,
        onLettered: () => (hasLetters = true),
      },
      { littleEndian, rowBytes, codec, trailer },
    );
  const feed = (readers: readonly StataColumnReader[], block: Uint8Array): void => {
    parsing(STATA, () => {
      for (const reader of readers) reader.add(block);
    });
  };
  return {
    format: "dta",
    names,
    labels: variables.map(({ label }) => codec.decode(label) || undefined),
    detected,
    issues,
    conversionIssues(format) {
      const isLabelled = variables.some(({ labelSet }) => trailer.labelsBySet.has(byteString(labelSet)));
      const letters = format === "sav" ? "become system-missing" : "become blank unless they have a label";
      return codesNotKept(
        ".dta",
        format,
        isLabelled,
        hasLetters ? [`lettered missing values ${letters}`] : [],
      );
    },
    async read(wanted) {
      const readers = wanted.map(({ index, numeric }) =>
        readerOf(index, header.rows, numeric ? "numbers" : "levels"),
      );
      if (readers.length > 0)
        for await (const block of readBlocks(source, outline, CHUNK_BYTES)) feed(readers, block);
      return { rows: header.rows, columns: readers.map((reader) => reader.done()) };
    },
    async *batches() {
      for await (const block of readBlocks(source, outline, BATCH_BYTES)) {
        const rows = block.length / rowBytes;
        const readers = variables.map((_, index) => readerOf(index, rows, "conversion"));
        feed(readers, block);
        yield { rows, columns: readers.map((reader) => reader.done()) };
      }
    },
    place: (row) => `observation ${row + 1}`,
    rewrite: (added) => rewrite(header, trailer, names, readBlocks(source, outline, CHUNK_BYTES), added),
  };
}
