import { countOf } from "@w/core/internal";
import { ByteReader } from "../binary/byte-reader.js";
import { damaged } from "../binary/damage.js";
import { type Source, joinBytes } from "../source.js";
import { Expander } from "./bytecode.js";
import { COMPRESSION, EXTENSION, SLOT_BYTES, SPSS } from "./layout.js";
import { type Records, extensionData } from "./records.js";

/** What follows a file's records, as plain slots or as bytecode. */
export type CaseData = Omit<Source, "name">;

/** Whole cases, uncompressed and in the file's byte order. The bytes are reused for the next block. */
export interface CaseBlock {
  readonly rows: number;
  readonly bytes: Uint8Array;
}

/** The part of a file that starts at `dataStart`. */
export function dataAfter(source: Source, dataStart: number): CaseData {
  return {
    size: source.size - dataStart,
    async *chunks() {
      let skip = dataStart;
      for await (const chunk of source.chunks()) {
        if (skip < chunk.length) yield chunk.subarray(Math.max(skip, 0));
        skip -= chunk.length;
      }
    },
  };
}

/** The number of cases that a file states. Writers that do not know it leave -1 or 0. */
export function statedCases(records: Records): number | undefined {
  const extended = extensionData(records, EXTENSION.cases).find(({ length }) => length === 16);
  const long = extended ? new ByteReader(extended.subarray(8), records.littleEndian).int64() : 0;
  return records.cases > 0 ? records.cases : long > 0 ? long : undefined;
}

/** Each yields full blocks and then whatever slots are left. It returns whether stray bytes follow those. */
type Slots = AsyncGenerator<Uint8Array, boolean>;

async function* plainSlots(data: CaseData, capacity: number): Slots {
  const block = new Uint8Array(capacity * SLOT_BYTES);
  let filled = 0;
  for await (let chunk of data.chunks()) {
    while (chunk.length > 0) {
      const piece = chunk.subarray(0, block.length - filled);
      chunk = chunk.subarray(piece.length);
      block.set(piece, filled);
      filled = (filled + piece.length) % block.length;
      if (filled === 0) yield block;
    }
  }
  yield block.subarray(0, filled - (filled % SLOT_BYTES));
  return filled % SLOT_BYTES > 0;
}

async function* expandedSlots(data: CaseData, capacity: number, records: Records): Slots {
  const expander = new Expander(records, capacity);
  let rest: Uint8Array = new Uint8Array(0);
  let stray = false;
  for await (const chunk of data.chunks()) {
    const input = rest.length > 0 ? joinBytes([rest, chunk]) : chunk;
    let at = expander.expand(input, 0);
    while (expander.filled >= capacity) {
      yield expander.bytes.subarray(0, capacity * SLOT_BYTES);
      expander.drop(capacity);
      at = expander.expand(input, at);
    }
    rest = input.subarray(at);
    if (expander.state === "open") continue;
    stray ||= rest.some(Boolean);
    rest = rest.subarray(0, 0);
    if (expander.state === "misfit")
      throw damaged(SPSS, "its values do not match the types of its variables");
  }
  yield expander.bytes.subarray(0, expander.filled * SLOT_BYTES);
  return stray || rest.length > 0;
}

/** Reads cases in blocks of about `blockBytes`. It throws unless they are all there, and no more. */
export async function* readCases(
  records: Records,
  data: CaseData,
  blockBytes: number,
): AsyncGenerator<CaseBlock> {
  const slots = records.variables.length;
  const caseBytes = slots * SLOT_BYTES;
  const plain = records.compression === COMPRESSION.none;
  const mostSlots = plain ? data.size / SLOT_BYTES : data.size;
  const capacity = slots * Math.max(1, Math.ceil(Math.min(blockBytes / SLOT_BYTES, mostSlots) / slots));
  const stated = statedCases(records);
  const blocks = plain ? plainSlots(data, capacity) : expandedSlots(data, capacity, records);
  let total = 0;
  try {
    for (;;) {
      const next = await blocks.next();
      const rows = next.done ? 0 : next.value.length / caseBytes;
      total += rows;
      if (stated !== undefined && total > stated) {
        throw damaged(SPSS, `it holds more than the ${countOf(stated, "case")} that it declares`);
      }
      if (!Number.isInteger(rows) || (next.done && (stated === undefined ? next.value : total < stated))) {
        const of = stated === undefined ? "" : `, and declares ${countOf(stated, "case")}`;
        throw damaged(SPSS, `it ends after ${countOf(Math.floor(total), "whole case")}${of}`);
      }
      if (next.done) return;
      if (rows > 0) yield { rows, bytes: next.value };
    }
  } finally {
    await blocks.return(false);
  }
}
