import { tableFromIPC } from "@uwdata/flechette";
import { viewTable } from "@w/core/internal";
import * as arrow from "apache-arrow";
import { parquetMetadata } from "hyparquet";
import { describe, expect, it } from "vitest";
import { viewOf } from "../src/binary/byte-reader.js";
import { pandasNoteWithAdded } from "../src/binary/pandas-note.js";
import { itemsOf, listField } from "../src/parquet/thrift.js";
import { added, allColumns, fixture, indexOf, opened, valuesIn, withBytes, written } from "./binary-files.js";
import { failureOf } from "./text-files.js";

const file = (name: string) => fixture(`columnar/${name}`);

it.each(["parquet", "arrow"])("fractions in %s are the numbers that were typed", async (format) => {
  const typed = [0.7, 1.36, null];
  expect(await valuesIn(file(`fractions.${format}`))).toEqual({
    single: typed,
    half: typed,
    coded: typed,
    decimal: typed,
    singles: [typed, [], null],
    decimals: [typed, [], null],
  });
});

describe("Arrow's dictionaries", () => {
  /** The column "x" after weighting, as Apache Arrow's own library reads it. */
  async function rewritten(name: string, rows: number, extension: string) {
    const bytes = await written(file(name), "arrow", [added("w", new Array(rows).fill(1))], { extension });
    return arrow.tableFromIPC(bytes).getChild("x");
  }
  const listsIn = (column) => Array.from(column, (list) => list && [...list]);

  it("are read where they follow the rows, as Polars writes them", async () => {
    const expected = { sex: ["M", "F", null], size: ["large", "small", "large"] };
    expect(await valuesIn(file("polars.arrow"))).toEqual(expected);
    expect((await allColumns(await opened(file("polars.arrow")))).size.levels).toEqual(["small", "large"]);
    const after = await written(file("polars.arrow"), "arrow", [added("w", [1, 2, 3])]);
    expect(await valuesIn(after)).toEqual({ ...expected, w: [1, 2, 3] });
  });

  describe.each(["arrow", "arrows"])("written as .%s", (extension) => {
    it("may hold lists that change between batches", async () => {
      expect(listsIn(await rewritten("coded-lists.arrows", 6, extension))).toEqual([
        [1, 2],
        [3],
        null,
        [3],
        [4],
        null,
      ]);
    });

    it("may hold other dictionaries", async () => {
      expect(listsIn(await rewritten("nested-dictionaries.arrow", 3, extension))).toEqual([
        ["a", "b"],
        ["a"],
        null,
      ]);
    });

    it("keep their nanoseconds", async () => {
      const [{ dictionary }] = (await rewritten("coded-times.arrows", 6, extension)).data;
      expect([...dictionary.data[0].values]).toEqual([1700000000123456789n, 5n, 1700000000123456788n]);
    });
  });

  it("are read where the outer one is listed first", async () => {
    const bytes = file("nested-dictionaries.arrow");
    const view = viewOf(bytes);
    const footer = bytes.length - 10 - view.getInt32(bytes.length - 10, true);
    // The first dictionary follows the magic and the schema, and its entry in the footer starts with that place.
    const place = new Uint8Array(BigInt64Array.of(BigInt(16 + view.getInt32(12, true))).buffer);
    const at = footer + indexOf(bytes.subarray(footer), place);
    const swapped = bytes.slice();
    swapped.set(bytes.subarray(at, at + 24), at + 24);
    swapped.set(bytes.subarray(at + 24, at + 48), at);
    expect(await valuesIn(swapped)).toEqual({ x: ['["a","b"]', '["a"]', null] });
  });

  it("are checked before their lists are built", async () => {
    const bytes = file("nested-dictionaries.arrow");
    const at = indexOf(bytes, new Uint8Array(Int32Array.of(0, 2, 3, 0).buffer));
    const { message } = await failureOf(opened(withBytes(bytes, [[at + 11, 0x7f]])));
    expect(message).toContain("a value lies outside its column");
  });
});

it("a big-endian Arrow stream is refused by its schema, before any batch is looked at", async () => {
  // A message whose schema has one field, its byte order. What follows it is no message at all.
  const message = [16, 0, 10, 12, 4, 6, 8, 0, 12, 0, 4, 1, 12, 0, 6, 8, 4, 0, 8, 0, 1, 0, 0, 0];
  const words = Uint16Array.of(0xffff, 0xffff, 2 * message.length, 0, ...message, 0xffff, 0xffff, 99, 0);
  const failure = await failureOf(opened(new Uint8Array(words.buffer), { format: "arrow" }));
  expect(failure.message).toContain("big-endian");
});

describe("pandas' description of a data frame", () => {
  const typesIn = (note) => JSON.parse(note).columns.map((column) => column.numpy_type);
  const arrowNote = (bytes) => arrow.tableFromIPC(bytes).schema.metadata.get("pandas");
  const replaced = (format) => written(file(`pandas.${format}`), format, [added("w", [0.5, 1.5], 1)]);

  it("calls a replaced column doubles in Arrow", async () => {
    const [sex, old] = typesIn(arrowNote(file("pandas.arrow")));
    expect(old).toBe("Int64");
    expect(typesIn(arrowNote(await replaced("arrow")))).toEqual([sex, "float64"]);
  });

  it("calls it doubles in both of Parquet's copies", async () => {
    const notes = parquetMetadata((await replaced("parquet")).buffer).key_value_metadata;
    const note = (name) => notes.find(({ key }) => key === name).value;
    expect(typesIn(note("pandas"))[1]).toBe("float64");
    expect(typesIn(arrowNote(Buffer.from(note("ARROW:schema"), "base64")))[1]).toBe("float64");
  });

  it("stops saying that names are numbers, and survives Python's NaN", () => {
    const note =
      '{"columns": [{"name": "NaN"}], "column_indexes": [{"pandas_type": "int64"}], "attributes": {"a": NaN}}';
    expect(JSON.parse(pandasNoteWithAdded(note, [added("w", [])]))).toEqual({
      columns: [{ name: "NaN" }],
      column_indexes: [],
      attributes: { a: null },
    });
  });
});

// In Thrift's compact protocol a count of up to 14 shares a byte with the type. From 15 on it follows that byte.
it.each([
  [14, [0xec]],
  [15, [0xfc, 15]],
  [16, [0xfc, 16]],
  [128, [0xfc, 0x80, 1]],
])("a list of %i structures in a Parquet footer starts with %j", (count, head) => {
  const items = Array.from({ length: count }, () => Uint8Array.of(0));
  const field = listField(items);
  expect([...field.bytes]).toEqual([...head, ...new Array(count).fill(0)]);
  expect(itemsOf(field)).toEqual(items);
});

it.each([
  ["Apache Arrow", (bytes) => arrow.tableFromIPC(bytes)],
  ["Flechette", (bytes) => tableFromIPC(bytes)],
  ["Flechette with whole decimals", (bytes) => tableFromIPC(bytes, { useDecimalInt: true })],
])("fractions in a table of %s are the numbers that were typed", (_, load) => {
  const view = viewTable(load(file("fractions.arrow")));
  for (const name of ["single", "half", "coded", "decimal"])
    expect(view.column(name)).toEqual([0.7, 1.36, null]);
});
