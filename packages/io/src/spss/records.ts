import { refusal } from "@w/core/internal";
import { ByteReader, byteString } from "../binary/byte-reader.js";
import { damaged } from "../binary/damage.js";
import { type Source, readBytes } from "../source.js";
import {
  COMPRESSION,
  CONTINUATION,
  HEADER,
  RECORD,
  SEGMENT_BYTES,
  SLOT_BYTES,
  SPSS,
  USUAL_BIAS,
} from "./layout.js";

/** The record for one slot of a case. */
export interface VariableRecord {
  /** 0 for a number, the width of text, or `CONTINUATION`. */
  readonly width: number;
  readonly shortName: Uint8Array;
  readonly label?: Uint8Array;
  readonly print: number;
  readonly write: number;
  /** User-missing values. With `missingRange`, the first two are the ends of a range. */
  readonly missing: readonly Uint8Array[];
  readonly missingRange: boolean;
}

export interface ValueLabel {
  readonly value: Uint8Array;
  readonly label: Uint8Array;
}

/** Value labels, and the slots, counted from 0, of the variables that share them. */
export interface LabelSet {
  readonly labels: readonly ValueLabel[];
  readonly slots: readonly number[];
}

export interface Extension {
  readonly subtype: number;
  /** The bytes in each of the items that make up `data`. */
  readonly size: number;
  readonly data: Uint8Array;
}

/** All that precedes the cases, with text left as bytes, so that it can be written back as it came. */
export interface Records {
  readonly littleEndian: boolean;
  readonly product: Uint8Array;
  readonly compression: number;
  /** The slot of the declared weight, or -1. */
  readonly weight: number;
  /** The number of cases, or -1 if it is not stated. */
  readonly cases: number;
  readonly bias: number;
  /** The date and time of creation and the file's label. */
  readonly stamp: Uint8Array;
  readonly variables: readonly VariableRecord[];
  readonly labelSets: readonly LabelSet[];
  /** Lines of notes, 80 bytes each. */
  readonly documents: readonly Uint8Array[];
  readonly extensions: readonly Extension[];
}

export const DOCUMENT_LINE_BYTES = 80;
const FIRST_READ_BYTES = 2 ** 20;

/** The length of a field that is padded to a multiple of `unit`. */
export function padded(length: number, unit: number): number {
  return Math.ceil(length / unit) * unit;
}

function readCount(reader: ByteReader): number {
  const count = reader.int32();
  if (count < 0) throw damaged(SPSS, `there is a negative length at byte ${reader.at - 4}`);
  return count;
}

/** Reads item by item, so that a false count meets the end of the file instead of making room for itself. */
function readList<T>(count: number, item: () => T): T[] {
  const items: T[] = [];
  while (items.length < count) items.push(item());
  return items;
}

function readVariable(reader: ByteReader): VariableRecord {
  const start = reader.at - 4;
  const [width, hasLabel, missingCount, print, write] = readList(5, () => reader.int32());
  const rangeFits = missingCount >= 0 || (width <= 0 && missingCount < -1);
  if (
    width < CONTINUATION ||
    width > SEGMENT_BYTES ||
    hasLabel >>> 1 ||
    Math.abs(missingCount) > 3 ||
    !rangeFits
  ) {
    throw damaged(SPSS, `the variable at byte ${start} is not valid`);
  }
  const shortName = reader.bytes(SLOT_BYTES);
  const length = hasLabel ? readCount(reader) : 0;
  const label = hasLabel ? reader.bytes(padded(length, 4)).subarray(0, length) : undefined;
  const missing = readList(Math.abs(missingCount), () => reader.bytes(SLOT_BYTES));
  return { width, shortName, label, print, write, missing, missingRange: missingCount < 0 };
}

function readLabelSet(reader: ByteReader): LabelSet {
  const labels = readList(readCount(reader), () => {
    const value = reader.bytes(SLOT_BYTES);
    const length = reader.uint8();
    return { value, label: reader.bytes(padded(length + 1, SLOT_BYTES) - 1).subarray(0, length) };
  });
  if (reader.int32() !== RECORD.labelled) {
    throw damaged(SPSS, `the value labels before byte ${reader.at - 4} belong to no variable`);
  }
  return { labels, slots: readList(readCount(reader), () => reader.int32() - 1) };
}

function checkSignature(bytes: Uint8Array): void {
  const start = byteString(bytes.subarray(0, 20));
  if (/^\$FL[23]/.test(start)) return;
  const details = start.includes("ENCRYPTED")
    ? "This SPSS file is protected by a password. Save a copy without one."
    : "This is not an SPSS data file, which starts with $FL2 or $FL3.";
  throw refusal("unknown-format", details);
}

function parse(bytes: Uint8Array): { records: Records; dataStart: number } {
  checkSignature(bytes);
  // The layout code is 2 or 3, which tells the byte order.
  const littleEndian = bytes[HEADER.layout] !== 0;
  const reader = new ByteReader(bytes, littleEndian);
  const product = reader.bytes(HEADER.layout).subarray(4);
  const [layout, , compression, weight, cases] = readList(5, () => reader.int32());
  const stated = reader.float64();
  // Only bytecode needs a bias, and a file without any may hold anything there.
  const biasFits = Number.isInteger(stated) && Math.abs(stated) < 256;
  const bias = biasFits ? stated : USUAL_BIAS;
  const stamp = reader.bytes(HEADER.end - reader.at);
  const compressions: number[] =
    bytes[3] === 0x33 ? [COMPRESSION.zlib] : [COMPRESSION.none, COMPRESSION.bytecode];
  const readable = compressions.includes(compression) && (biasFits || compression === COMPRESSION.none);
  if ((layout !== 2 && layout !== 3) || cases < -1 || !readable) {
    throw damaged(SPSS, "its header is not valid");
  }

  const variables: VariableRecord[] = [];
  const labelSets: LabelSet[] = [];
  const documents: Uint8Array[] = [];
  const extensions: Extension[] = [];
  for (let type = reader.int32(); type !== RECORD.end; type = reader.int32()) {
    if (type === RECORD.variable) variables.push(readVariable(reader));
    else if (type === RECORD.labels) labelSets.push(readLabelSet(reader));
    else if (type === RECORD.documents) documents.push(reader.bytes(readCount(reader) * DOCUMENT_LINE_BYTES));
    else if (type === RECORD.extension) {
      const [subtype, size, count] = readList(3, () => readCount(reader));
      extensions.push({ subtype, size, data: reader.bytes(size * count) });
    } else throw damaged(SPSS, `the record at byte ${reader.at - 4} is of no known type`);
  }
  reader.skip(4);
  const header = { littleEndian, product, compression, weight: weight - 1, cases, bias, stamp };
  return { records: { ...header, variables, labelSets, documents, extensions }, dataStart: reader.at };
}

/** Reads the records from as little of the file as holds them. */
export async function readRecords(source: Source): Promise<{ records: Records; dataStart: number }> {
  for (let most = FIRST_READ_BYTES; ; most *= 4) {
    const bytes = await readBytes(source, most);
    try {
      return parse(bytes);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      if (bytes.length < most) throw damaged(SPSS, "it ends among the definitions of its variables");
    }
  }
}

/** The data of each extension record of a subtype. */
export function extensionData(records: Records, subtype: number): Uint8Array[] {
  return records.extensions.filter((each) => each.subtype === subtype).map(({ data }) => data);
}
