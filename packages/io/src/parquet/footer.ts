import { refusal } from "@w/core/internal";
import {
  type ColumnMetaData,
  type FileMetaData,
  type SchemaTree,
  parquetMetadata,
  parquetSchema,
} from "hyparquet";
import { byteString, viewOf } from "../binary/byte-reader.js";
import { checkUnpackedSize, damaged, parsing } from "../binary/damage.js";
import { readStruct } from "./thrift.js";

/** What messages call the format. */
export const PARQUET = "Parquet";
export const MAGIC = "PAR1";
/** The footer is followed by its length and the magic. */
const TAIL_BYTES = 8;
const ENCRYPTION_FIELD = 8;

/** A column as its user knows it. One that is nested is stored as several leaves. */
export interface TopColumn {
  readonly tree: SchemaTree;
  /** The index of its first leaf among a row group's chunks. */
  readonly firstLeaf: number;
  /** For each leaf, the path to it from the schema's root. */
  readonly leaves: readonly SchemaTree[][];
}

export interface RowGroup {
  readonly rows: number;
  readonly chunks: readonly ColumnMetaData[];
}

/** A file with its footer read and checked. */
export interface ParquetFile {
  readonly bytes: Uint8Array;
  readonly metadata: FileMetaData;
  readonly columns: readonly TopColumn[];
  readonly groups: readonly RowGroup[];
  readonly rows: number;
}

/** A file's pages, with the magic before them, and its footer. */
export function splitAtFooter(bytes: Uint8Array): { body: Uint8Array; footer: Uint8Array } {
  const end = bytes.length - TAIL_BYTES;
  const closed = end >= MAGIC.length && byteString(bytes.subarray(-MAGIC.length)) === MAGIC;
  const start = closed ? end - viewOf(bytes).getUint32(end, true) : -1;
  if (start < MAGIC.length) throw damaged(PARQUET, "its footer is missing");
  return { body: bytes.subarray(0, start), footer: bytes.subarray(start, end) };
}

function leavesOf(path: SchemaTree[]): SchemaTree[][] {
  const { children } = path[path.length - 1];
  return children.length === 0 ? [path] : children.flatMap((child) => leavesOf([...path, child]));
}

function describe(bytes: Uint8Array): ParquetFile {
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  const root = parquetSchema(metadata);
  let leafCount = 0;
  const columns = root.children.map((tree) => {
    const leaves = leavesOf([root, tree]);
    leafCount += leaves.length;
    return { tree, leaves, firstLeaf: leafCount - leaves.length };
  });
  const groups = metadata.row_groups.map((group) => ({
    rows: Number(group.num_rows),
    chunks: group.columns.flatMap(({ meta_data, file_path }) => (meta_data && !file_path ? [meta_data] : [])),
  }));
  if (groups.some(({ rows, chunks }) => !(rows >= 0) || chunks.length !== leafCount)) {
    throw new RangeError("some of its columns are missing, or lie in other files");
  }
  const rows = groups.reduce((sum, group) => sum + group.rows, 0);
  if (rows !== Number(metadata.num_rows))
    throw new RangeError("its groups of rows do not make the rows that it declares");
  if (columns.some(({ tree }) => typeof tree.element.name !== "string"))
    throw new RangeError("a column has no name");
  return { bytes, metadata, columns, groups, rows };
}

/** Reads the footer, and refuses a file that declares too much before any of it is unpacked. */
export function readFooter(bytes: Uint8Array): ParquetFile {
  const sealed = byteString(bytes.subarray(0, MAGIC.length)) === "PARE";
  // Walking the footer here first finds a false length before the library makes room for it.
  if (sealed || parsing(PARQUET, () => readStruct(splitAtFooter(bytes).footer)).has(ENCRYPTION_FIELD)) {
    throw refusal("unknown-format", "This Parquet file is encrypted. Save a copy without encryption.");
  }
  const file = parsing(PARQUET, () => describe(bytes));
  const packed = file.groups.flatMap(({ chunks }) => chunks.filter(({ codec }) => codec !== "UNCOMPRESSED"));
  checkUnpackedSize(
    packed.reduce((sum, chunk) => sum + Math.max(0, Number(chunk.total_uncompressed_size) || 0), 0),
  );
  // A run of equal values takes a few bytes, however many rows it stands for.
  checkUnpackedSize(file.rows * Float64Array.BYTES_PER_ELEMENT);
  return file;
}
