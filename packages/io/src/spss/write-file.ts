import type { Chunks } from "../format.js";
import { compressor } from "./bytecode.js";
import { COMPRESSION } from "./layout.js";
import type { Records } from "./records.js";
import { writeRecords } from "./write-records.js";
import { zlibChunks } from "./zlib-blocks.js";

async function* encoded(records: Records, cases: Chunks): AsyncGenerator<Uint8Array> {
  const encode =
    records.compression === COMPRESSION.none ? (bytes: Uint8Array) => bytes.slice() : compressor(records);
  for await (const block of cases) yield encode(block);
}

/** A file from its records and from blocks of whole cases, whose bytes may be reused from block to block. */
export async function* writeFile(records: Records, cases: Chunks): AsyncGenerator<Uint8Array> {
  const head = writeRecords(records);
  yield head;
  const data = encoded(records, cases);
  yield* records.compression === COMPRESSION.zlib ? await zlibChunks(data, head.length, records) : data;
}
