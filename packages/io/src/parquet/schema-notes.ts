// Arrow, pandas and Spark each keep their own copy of the schema among a file's notes, and read the file by it.
import type { Schema } from "@uwdata/flechette";
import { isRecord } from "@w/core/internal";
import type { KeyValue } from "hyparquet";
import { byteString } from "../binary/byte-reader.js";
import { PANDAS_KEY, pandasNoteWithAdded } from "../binary/pandas-note.js";
import type { AddedColumn } from "../format.js";
import { withAdded } from "../with-added.js";
import type { ParquetFile } from "./footer.js";

const ARROW_KEY = "ARROW:schema";
const SPARK_KEY = "org.apache.spark.sql.parquet.row.metadata";
const END_MARK_BYTES = 8;

/** The file's Arrow schema, if it has one that fits it. It alone tells a factor from text that happens to repeat. */
export async function arrowSchema({ metadata, columns }: ParquetFile): Promise<Schema | undefined> {
  const note = metadata.key_value_metadata?.find(({ key }) => key === ARROW_KEY)?.value;
  if (note === undefined) return undefined;
  const { decode } = await import("../arrow/decode.js");
  try {
    const { schema } = decode(Uint8Array.from(atob(note), (character) => character.charCodeAt(0))).table;
    return schema.fields.length === columns.length ? schema : undefined;
  } catch {
    // The data is whole without it.
    return undefined;
  }
}

async function arrowNote(file: ParquetFile, added: readonly AddedColumn[]): Promise<string | undefined> {
  const schema = await arrowSchema(file);
  if (!schema) return undefined;
  const { encodeSchema, schemaWithAdded } = await import("../arrow/encode.js");
  return btoa(byteString(encodeSchema(schemaWithAdded(schema, added)).subarray(0, -END_MARK_BYTES)));
}

function sparkNote(note: string, added: readonly AddedColumn[]): string | undefined {
  const field = ({ name }: AddedColumn): unknown => ({ name, type: "double", nullable: true, metadata: {} });
  try {
    const json: unknown = JSON.parse(note);
    return isRecord(json) && Array.isArray(json.fields)
      ? JSON.stringify({ ...json, fields: withAdded<unknown>(json.fields, added, field) })
      : undefined;
  } catch {
    return undefined;
  }
}

/** The file's notes, with the added columns in every copy of the schema. A copy that cannot be read is left out. */
export async function notesWithAdded(file: ParquetFile, added: readonly AddedColumn[]): Promise<KeyValue[]> {
  const arrow = await arrowNote(file, added);
  const edits = new Map<string, (note: string) => string | undefined>([
    [ARROW_KEY, () => arrow],
    [SPARK_KEY, (note) => sparkNote(note, added)],
    [PANDAS_KEY, (note) => pandasNoteWithAdded(note, added)],
  ]);
  return (file.metadata.key_value_metadata ?? []).flatMap(({ key, value }) => {
    const edit = edits.get(key);
    const edited = edit ? edit(value ?? "") : value;
    return edit && edited === undefined ? [] : [{ key, value: edited }];
  });
}
