import { quote, refusal } from "@w/core/internal";
import { ByteWriter as PageWriter, ParquetWriter } from "hyparquet-writer";
import { ByteWriter } from "../binary/byte-writer.js";
import type { AddedColumn } from "../format.js";
import { MAGIC, type ParquetFile, splitAtFooter } from "./footer.js";
import { notesWithAdded } from "./schema-notes.js";
import { type Struct, addTo, countIn, itemsOf, listField, readStruct, writeStruct } from "./thrift.js";
import { schemaOf } from "./write.js";

// The numbers of fields in Parquet's Thrift definitions.
const FILE = { schema: 2, groups: 4, notes: 5, orders: 7 };
const GROUP = { chunks: 1, bytes: 2, sorting: 4, packedBytes: 6 };
const ELEMENT_CHILDREN = 5;

/** A file of the added columns alone, in the same groups of rows, whose offsets count from where it is to go. */
async function addedPart(
  file: ParquetFile,
  added: readonly AddedColumn[],
  start: number,
): Promise<Uint8Array> {
  const writer = new PageWriter();
  writer.offset = start - MAGIC.length;
  const schema = schemaOf(
    added.map(({ name }) => name),
    added.map(() => "double"),
  );
  const parquet = new ParquetWriter({ writer, schema, kvMetadata: await notesWithAdded(file, added) });
  let first = 0;
  for (const { rows } of file.groups) {
    const columnData = added.map(({ name, values }) => ({
      name,
      data: values.subarray(first, first + rows),
    }));
    if (rows > 0) await parquet.write({ columnData, rowGroupSize: rows });
    first += rows;
  }
  await parquet.finish();
  return writer.getBytes();
}

/** Puts a list of `from` into the same list of `into`: each item at its place, or at the end if it has none. */
function splice(into: Struct, from: Struct, id: number, places: readonly (number | undefined)[]): void {
  const items = itemsOf(into.get(id));
  itemsOf(from.get(id))
    .slice(-places.length)
    .forEach((item, k) => (items[places[k] ?? items.length] = item));
  into.set(id, listField(items));
}

function placesOf(
  file: ParquetFile,
  added: readonly AddedColumn[],
): Record<"leaves" | "elements", (number | undefined)[]> {
  const elements = added.map(({ name, replaces }) => {
    if (replaces === undefined) return undefined;
    const { element, children } = file.columns[replaces].tree;
    if (children.length === 0) return file.metadata.schema.indexOf(element);
    throw refusal(
      "invalid-name",
      `${quote(name)} is a nested column, which cannot hold weights. Choose another name for them.`,
    );
  });
  const leaves = added.map(({ replaces }) =>
    replaces === undefined ? undefined : file.columns[replaces].firstLeaf,
  );
  return { elements, leaves };
}

function joinFooters(
  file: ParquetFile,
  footer: Struct,
  extra: Struct,
  added: readonly AddedColumn[],
): Uint8Array {
  const { elements, leaves } = placesOf(file, added);
  const appended = leaves.filter((leaf) => leaf === undefined).length;
  splice(footer, extra, FILE.schema, elements);
  const [root, ...rest] = itemsOf(footer.get(FILE.schema));
  const widened = readStruct(root);
  addTo(widened, ELEMENT_CHILDREN, appended);
  footer.set(FILE.schema, listField([writeStruct(widened), ...rest]));
  if (footer.has(FILE.orders)) splice(footer, extra, FILE.orders, leaves);
  if (footer.has(FILE.notes)) footer.set(FILE.notes, listField(itemsOf(extra.get(FILE.notes))));

  const extraGroups = itemsOf(extra.get(FILE.groups)).map(readStruct);
  const filled = itemsOf(footer.get(FILE.groups)).filter((_, k) => file.groups[k].rows > 0);
  const groups = filled.map(readStruct).map((group, k) => {
    splice(group, extraGroups[k], GROUP.chunks, leaves);
    for (const size of [GROUP.bytes, GROUP.packedBytes])
      addTo(group, size, countIn(extraGroups[k].get(size)));
    // The rows may have been sorted by a column that is replaced.
    if (appended < added.length) group.delete(GROUP.sorting);
    return writeStruct(group);
  });
  return writeStruct(footer.set(FILE.groups, listField(groups)));
}

/** The same file with columns of doubles added. Its pages are copied as they are, and only the footer is changed. */
export async function* rewrite(file: ParquetFile, added: readonly AddedColumn[]): AsyncGenerator<Uint8Array> {
  if (added.length === 0) {
    yield file.bytes;
    return;
  }
  const own = splitAtFooter(file.bytes);
  const extra = splitAtFooter(await addedPart(file, added, own.body.length));
  const footer = joinFooters(file, readStruct(own.footer), readStruct(extra.footer), added);
  yield* [
    own.body,
    extra.body.subarray(MAGIC.length),
    footer,
    new ByteWriter().int32(footer.length).bytes(MAGIC).done(),
  ];
}
