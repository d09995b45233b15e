import type { Issue } from "@w/core";
import { issue, quote, refusal } from "@w/core/internal";
import { checkUnpackedSize } from "../binary/damage.js";
import { codecFor } from "../binary/text-codec.js";
import { codesNotKept } from "../binary/value-labels.js";
import type { DataFile } from "../format.js";
import { MOST_RECORD_BYTES } from "../limits.js";
import type { ReadOptions } from "../read-options.js";
import { CHUNK_BYTES, type Source, readBytes } from "../source.js";
import { dataAfter, readCases, statedCases } from "./cases.js";
import { columnReader } from "./column-reader.js";
import { declaredEncoding } from "./declared-encoding.js";
import { COMPRESSION, SLOT_BYTES } from "./layout.js";
import { type Records, readRecords } from "./records.js";
import { readResponseSets } from "./response-sets.js";
import { rewrite } from "./rewrite.js";
import { readVariables } from "./variables.js";
import { zlibData } from "./zlib-blocks.js";

const BATCH_BYTES = 16 * CHUNK_BYTES;

/** The file's own compression, unless the output's extension asks for another. */
function compressionFor(extension: string, { compression }: Records): number {
  if (extension === "zsav") return COMPRESSION.zlib;
  return extension === "sav" && compression === COMPRESSION.zlib ? COMPRESSION.bytecode : compression;
}

/** Opens a .sav or a .zsav. Cases are read in blocks each time they are needed, and only wanted columns are kept. */
export async function open(source: Source, options: ReadOptions): Promise<DataFile> {
  const { records, dataStart } = await readRecords(source);
  if (records.variables.length * SLOT_BYTES > MOST_RECORD_BYTES) {
    throw refusal(
      "limit",
      `Each case takes more than ${MOST_RECORD_BYTES / 2 ** 20} MB, the limit for a record.`,
    );
  }
  const detected: string[] = [];
  const issues: Issue[] = [];
  const context = {
    records,
    codec: codecFor(options.encoding ?? declaredEncoding(records), detected, issues),
  };
  const variables = readVariables(records, context.codec);
  const packed = records.compression === COMPRESSION.zlib;
  const data = packed ? zlibData(await readBytes(source), dataStart, records) : dataAfter(source, dataStart);

  const weight = variables.find(({ slot }) => slot === records.weight);
  if (weight)
    detected.push(
      `the declared weight ${quote(weight.name)}, which raking uses only where an option names it`,
    );
  if (!packed && data.size > 0 && statedCases(records) === undefined) {
    const details =
      "The file does not state its number of cases, so it would look whole if cut between two of them.";
    issues.push(issue("notice", "unknown-case-count", details));
  }

  return {
    format: "sav",
    names: variables.map(({ name }) => name),
    labels: variables.map(({ label }) => label),
    declaredWeight: weight?.name,
    sets: readResponseSets(records, variables, context.codec),
    detected,
    issues,
    conversionIssues(format) {
      const isLabelled = variables.some(({ labelSets }) => labelSets.length > 0);
      const hasMissing = variables.some(({ missing }) => missing.length > 0);
      return codesNotKept(
        ".sav",
        format,
        isLabelled,
        hasMissing ? ["user-missing values become ordinary ones"] : [],
      );
    },
    async read(wanted) {
      // Each byte of a .zsav's blocks can stand for a slot, so narrow cases can make too many rows to hold.
      const mostRows = Math.min(statedCases(records) ?? Infinity, data.size / records.variables.length);
      if (packed) checkUnpackedSize(mostRows * wanted.length * SLOT_BYTES);
      const readers = wanted.map(({ index, numeric }) => columnReader(variables[index], context, numeric));
      let rows = 0;
      for await (const block of readCases(records, data, CHUNK_BYTES)) {
        for (const reader of readers) reader.add(block);
        rows += block.rows;
      }
      return { rows, columns: readers.map((reader) => reader.done()) };
    },
    async *batches() {
      for await (const block of readCases(records, data, BATCH_BYTES)) {
        const columns = variables.map((variable) => {
          const reader = columnReader(variable, context);
          reader.add(block);
          return reader.done();
        });
        yield { rows: block.rows, columns };
      }
    },
    place: (row) => `case ${row + 1}`,
    rewrite(added, { extension }) {
      const written = {
        ...context,
        records: { ...records, compression: compressionFor(extension, records) },
      };
      return rewrite(written, variables, readCases(records, data, CHUNK_BYTES), added);
    },
  };
}
