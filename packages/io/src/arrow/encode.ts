import {
  type Column,
  type Field,
  type Schema,
  Table,
  Type,
  field,
  float64,
  tableToIPC,
} from "@uwdata/flechette";
import { PANDAS_KEY, pandasNoteWithAdded } from "../binary/pandas-note.js";
import type { AddedColumn } from "../format.js";
import { withAdded } from "../with-added.js";
import type { MessageSummary } from "./check-messages.js";
import { columnOf, innerDictionariesFirst } from "./dictionaries.js";

/** A schema with a field of doubles for each added column. */
export function schemaWithAdded(schema: Schema, added: readonly AddedColumn[]): Schema {
  const fields = withAdded<Field>(schema.fields, added, ({ name }) => field(name, float64()));
  const note = schema.metadata?.get(PANDAS_KEY);
  if (note === undefined) return { ...schema, fields };
  const metadata = new Map(schema.metadata);
  const edited = pandasNoteWithAdded(note, added);
  if (edited === undefined) metadata.delete(PANDAS_KEY);
  else metadata.set(PANDAS_KEY, edited);
  return { ...schema, fields, metadata };
}

/** A dictionary of lists or structures has their children as its own in a file. Flechette writes them only if told so. */
function withChildren(own: Field): Field {
  const values = own.type.typeId === Type.Dictionary ? own.type.dictionary : own.type;
  if (!("children" in values)) return own;
  return { ...own, type: Object.assign({}, own.type, { children: values.children.map(withChildren) }) };
}

/** The layout that an extension asks for, if it asks for one. */
export function layoutFor(extension: string, otherwise: MessageSummary["layout"]): MessageSummary["layout"] {
  return extension === "arrows" ? "stream" : ["arrow", "feather"].includes(extension) ? "file" : otherwise;
}

/** Columns as an Arrow file or stream, not compressed. */
export function encode(
  schema: Schema,
  columns: Column<unknown>[],
  format: MessageSummary["layout"],
  batchMetadata?: Table["batchMetadata"],
): Uint8Array {
  const ordered = columns.map(({ data, type }) => columnOf(data.map(innerDictionariesFirst), type));
  const table = new Table({ ...schema, fields: schema.fields.map(withChildren) }, ordered);
  return tableToIPC(table, { format, batchMetadata }) ?? new Uint8Array(0);
}

/** A stream of no rows. */
export function encodeSchema(schema: Schema): Uint8Array {
  return encode(
    schema,
    schema.fields.map(({ type }) => columnOf([], type)),
    "stream",
  );
}
