import { type Column, type Field, type Schema, Table, field, float64, tableToIPC } from "@uwdata/flechette";
import type { AddedColumn } from "../format.js";
import { withAdded } from "../with-added.js";
import type { Survey } from "./check-messages.js";
import { columnOf } from "./dictionaries.js";

/** A schema with a field of doubles for each added column. */
export function schemaWithAdded(schema: Schema, added: readonly AddedColumn[]): Schema {
  return { ...schema, fields: withAdded<Field>(schema.fields, added, ({ name }) => field(name, float64())) };
}

/** The layout that an extension asks for, if it asks for one. */
export function layoutFor(extension: string, otherwise: Survey["layout"]): Survey["layout"] {
  return extension === "arrows" ? "stream" : ["arrow", "feather"].includes(extension) ? "file" : otherwise;
}

/** Columns as an Arrow file or stream, not compressed. */
export function encode(
  schema: Schema,
  columns: Column<unknown>[],
  format: Survey["layout"],
  batchMetadata?: Table["batchMetadata"],
): Uint8Array {
  return tableToIPC(new Table(schema, columns), { format, batchMetadata }) ?? new Uint8Array(0);
}

/** A stream of no rows. */
export function encodeSchema(schema: Schema): Uint8Array {
  return encode(
    schema,
    schema.fields.map(({ type }) => columnOf([], type)),
    "stream",
  );
}
