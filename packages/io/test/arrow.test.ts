import * as arrow from "apache-arrow";
import { describe, expect, it } from "vitest";
import { added, allColumns, fixture, opened, valuesIn, written } from "./binary-files.js";

const vector = arrow.vectorFromArray;
const factor = () => new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8(), 0);
const decimals = arrow.makeData({
  type: new arrow.Decimal(2, 9, 128),
  length: 2,
  data: Uint32Array.of(30, 0, 0, 0, ...[-7, -1, -1, -1]),
});
const typed = new arrow.Table({
  text: vector(["01", null], new arrow.Utf8()),
  size: vector(["small", "large"], factor()),
  tiny: vector([1, null], new arrow.Int8()),
  big: vector([9007199254740993n, null], new arrow.Int64()),
  float: vector([0.5, null], new arrow.Float32()),
  decimal: arrow.makeVector(decimals),
  truth: vector([true, null], new arrow.Bool()),
  day: vector([new Date("2024-03-01"), null], new arrow.DateDay()),
  moment: vector([Date.parse("2024-03-01T10:30Z"), null], new arrow.TimestampMicrosecond("Europe/Oslo")),
  time: vector([32_700, null], new arrow.TimeSecond()),
  list: vector([[1, 2], null], new arrow.List(new arrow.Field("item", new arrow.Int32(), true))),
});
typed.schema.metadata.set("source", "panel");

/** Each column's type and values, as Apache Arrow's own library reads them. */
function judged(bytes: Uint8Array) {
  const table = arrow.tableFromIPC(bytes);
  const shown = (value: unknown) => (typeof value === "object" && value !== null ? String(value) : value);
  return Object.fromEntries(
    table.schema.fields.map(({ name, type }) => [
      name,
      [String(type), ...Array.from(table.getChild(name) ?? [], shown)],
    ]),
  );
}

describe.each(["file", "stream"] as const)("an Arrow %s", (layout) => {
  const bytes = arrow.tableToIPC(typed, layout);

  it("is read type by type, with a dictionary as codes in its own order", async () => {
    expect(await valuesIn(bytes)).toEqual({
      text: ["01", null],
      size: ["small", "large"],
      tiny: [1, null],
      big: [9007199254740993n, null],
      float: [0.5, null],
      decimal: [0.3, -0.07],
      truth: [true, null],
      day: [new Date("2024-03-01"), null],
      moment: [new Date("2024-03-01T10:30Z"), null],
      time: ["09:05:00", null],
      list: [[1, 2], null],
    });
    expect((await allColumns(await opened(bytes))).size).toEqual({
      codes: Int32Array.of(0, 1),
      levels: ["small", "large"],
    });
  });

  it("keeps its types, values, metadata and layout when it is weighted", async () => {
    const after = await written(bytes, "arrow", [added("w", [1 / 3, 2]), added("tiny", [0.5, 1], 2)]);
    expect(judged(after)).toEqual({ ...judged(bytes), tiny: ["Float64", 0.5, 1], w: ["Float64", 1 / 3, 2] });
    expect(arrow.tableFromIPC(after).schema.metadata.get("source")).toBe("panel");
    expect(after.subarray(0, 4)).toEqual(bytes.subarray(0, 4));
  });
});

describe("Arrow", () => {
  it.each(["lz4", "zstd"])("is read and weighted when it is compressed with %s", async (codec) => {
    const rows = Array.from({ length: 20_000 }, (_, i) => i);
    const expected = {
      size: rows.map((i) => ["small", "medium", "large", null][i % 4]),
      score: rows.map((i) => (i % 8) / 4),
      w: rows,
    };
    const bytes = await written(fixture(`columnar/${codec}.arrow`), "arrow", [added("w", rows)]);
    expect(JSON.stringify(await valuesIn(bytes))).toBe(JSON.stringify(expected));
  });

  it("keeps each row's answer where the dictionary changes between batches", async () => {
    const [first, second] = [
      ["a", "b"],
      ["c", null, "a"],
    ].map((values) => new arrow.Table({ size: vector(values, factor()) }));
    const bytes = arrow.tableToIPC(new arrow.Table([...first.batches, ...second.batches]), "stream");
    expect(await valuesIn(bytes)).toEqual({ size: ["a", "b", "c", null, "a"] });
    expect(
      judged(await written(bytes, "arrow", [added("w", [1, 2, 3, 4, 5])], { extension: "arrow" })),
    ).toEqual({
      size: ["Dictionary<Int8, Utf8>", "a", "b", "c", null, "a"],
      w: ["Float64", 1, 2, 3, 4, 5],
    });
  });

  it("draws a warning where a stream has no end mark", async () => {
    const { issues } = await opened(arrow.tableToIPC(typed, "stream").subarray(0, -8));
    expect(issues.map(({ issueType }) => issueType)).toEqual(["unclosed-stream"]);
  });

  it("holds an SPSS file's labels as dictionaries, and its questions as metadata", async () => {
    const bytes = await written(fixture("spss/survey.sav"), "arrow", [added("w", [1, 2, 3, 4, 5])]);
    expect(judged(bytes)).toMatchObject({
      id: ["Float64", 1, 2, 3, 4, 5],
      sex: ["Dictionary<Int32, Utf8>", "Männlich", "Weiblich", "Männlich", "Refused", null],
      day: [
        "Date32<DAY>",
        ...["2024-03-01", "1999-12-31", null, "1960-01-15", "2024-02-29"].map(
          (day) => day && Date.parse(day),
        ),
      ],
      took: ["Utf8", "00:05:30", "26:00:00", null, "00:00:00", "01:02:03"],
    });
    expect(arrow.tableFromIPC(bytes).schema.fields[1].metadata.get("label")).toBe("What is your sex?");
  });

  it("keeps the types of Parquet's columns that both formats have", async () => {
    expect(judged(await written(fixture("columnar/types.parquet"), "arrow", []))).toMatchObject({
      text: ["Utf8", "01", "None", null],
      big: ["Int64", 9007199254740993n, 2n, null],
      truth: ["Bool", true, false, null],
      moment: [
        "Timestamp<MILLISECOND>",
        Date.parse("2024-03-01T10:30:00.123Z"),
        Date.parse("1999-12-31"),
        null,
      ],
    });
  });
});
