import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { tableFromIPC } from "apache-arrow";
import { afterAll, describe, expect, it } from "vitest";
import { added, allColumns, fixture, opened, valuesIn, written } from "./binary-files.js";
import { failureOf } from "./text-files.js";

const folder = mkdtempSync(join(tmpdir(), "parquet-"));
const db = await (
  await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" })
).connect();
afterAll(() => {
  db.closeSync();
  rmSync(folder, { recursive: true });
});

let files = 0;

/** The columns of DuckDB's answer to a query, in which FILE stands for the bytes. */
async function judged(bytes: Uint8Array, query: string) {
  const path = join(folder, `${++files}.parquet`);
  writeFileSync(path, bytes);
  return (await db.runAndReadAll(query.replaceAll("FILE", `'${path}'`))).getColumnsObjectJson();
}

async function typesIn(bytes: Uint8Array) {
  const { column_name: names, column_type: types } = await judged(bytes, "DESCRIBE FROM FILE");
  return Object.fromEntries(names.map((name, k) => [name, types[k]]));
}

async function made(query: string, options = "") {
  const path = join(folder, `${++files}.parquet`);
  await db.run(`COPY (${query}) TO '${path}' (FORMAT parquet${options})`);
  return new Uint8Array(readFileSync(path));
}

const rows = Array.from({ length: 5000 }, (_, i) => i);
const survey = {
  sex: rows.map((i) => ["M", "F", null][i % 3]),
  wave: rows.map((i) => 10 - 4 * Math.floor(i / 2048)),
  old: rows.map((i) => (i % 4) / 4),
};
const weights = rows.map((i) => 1 + i / 7);

describe("reading Parquet", () => {
  it.each(["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4"])(
    "reads every group of rows of %s",
    async (codec) => {
      expect(await valuesIn(fixture(`columnar/${codec}.parquet`))).toEqual(survey);
    },
  );

  it.each(["types", "types-v2"])("reads each type of %s.parquet exactly", async (name) => {
    expect(await valuesIn(fixture(`columnar/${name}.parquet`))).toEqual({
      text: ["01", "None", null],
      tiny: [1, -2, null],
      big: [9007199254740993n, 2n, null],
      unsigned: [18446744073709551615n, 0n, null],
      float: [0.5, -2, null],
      decimal: [0.3, -12.5, null],
      wide: ["-12345678901234567890.12", 0.07, null],
      truth: [true, false, null],
      date: [new Date("2024-03-01"), new Date("1960-01-15"), null],
      moment: [new Date("2024-03-01T10:30:00.123Z"), new Date("1999-12-31"), null],
      time: ["09:05:00", "23:59:59.5", null],
      blob: ["ff00", "ab", null],
      uuid: ["00000000-0000-0000-0000-00000000002a", null, null],
      list: [[1, 2], [], null],
      struct: [{ a: "x", b: 1 }, { a: null, b: 2 }, null],
    });
  });

  it("hands dictionaries over as codes: sorted, or in a factor's own order", async () => {
    const { sex, wave } = await allColumns(await opened(fixture("columnar/snappy.parquet")));
    expect([sex, wave]).toMatchObject([{ levels: ["F", "M"] }, { levels: [2, 6, 10] }]);
    const { size } = await allColumns(await opened(fixture("columnar/factor.parquet")));
    expect(size).toEqual({
      codes: Int32Array.of(0, 1, 2, -1, 0, 1, 2, -1),
      levels: ["small", "medium", "large"],
    });
  });

  it("refuses on opening a file that unpacks past 2 GB", async () => {
    const error = await failureOf(opened(fixture("columnar/past-limit.parquet")));
    expect([error.code, error.message]).toEqual(["limit", expect.stringContaining("the limit is 2 GB")]);
  });
});

describe("weighting a Parquet file", () => {
  it.each(["types", "types-v2"])("keeps every type and value of %s.parquet", async (name) => {
    const before = fixture(`columnar/${name}.parquet`);
    const after = await written(before, "parquet", [added("w", [1 / 3, 2, 0])]);
    expect(await typesIn(after)).toEqual({ ...(await typesIn(before)), w: "DOUBLE" });
    expect(await judged(after, "FROM FILE")).toEqual({
      ...(await judged(before, "FROM FILE")),
      w: [1 / 3, 2, 0],
    });
  });

  it("replaces and adds columns in every group of rows", async () => {
    const bytes = await written(fixture("columnar/zstd.parquet"), "parquet", [
      added("wave", weights, 1),
      added("row", rows),
    ]);
    const expected = { ...survey, wave: weights, row: rows };
    expect(await judged(bytes, "FROM FILE")).toEqual(expected);
    expect(await valuesIn(bytes)).toEqual(expected);
    expect(await judged(bytes, "SELECT sex FROM FILE WHERE row = 4999")).toEqual({ sex: ["F"] });
  });

  it("adds the weight to the copies of the schema that Arrow and Spark read, and keeps other notes", async () => {
    const notes = async (bytes: Uint8Array) => {
      const { key, value } = await judged(
        bytes,
        "SELECT decode(key) AS key, decode(value) AS value FROM parquet_kv_metadata(FILE)",
      );
      return Object.fromEntries(key.map((name, k) => [name, value[k]]));
    };
    const factor = await written(fixture("columnar/factor.parquet"), "parquet", [
      added("w", rows.slice(0, 8)),
    ]);
    const { fields } = tableFromIPC(Buffer.from((await notes(factor))["ARROW:schema"], "base64")).schema;
    expect(fields.map(String)).toEqual([
      expect.stringMatching(/^size: Dictionary/),
      "score: Float64",
      "w: Float64",
    ]);

    const key = "org.apache.spark.sql.parquet.row.metadata";
    const spark = await made(
      "SELECT 1 AS a",
      `, KV_METADATA {'${key}': '{"fields":[{"name":"a"}]}', source: 'panel'}`,
    );
    const kept = await notes(await written(spark, "parquet", [added("w", [1])]));
    expect([JSON.parse(kept[key]).fields, kept.source]).toMatchObject([
      [{ name: "a" }, { name: "w", type: "double" }],
      "panel",
    ]);
  });

  it("adds a column to a file of no rows", async () => {
    const bytes = await written(await made("SELECT 'x' AS a WHERE false"), "parquet", [added("w", [])]);
    expect(await typesIn(bytes)).toEqual({ a: "VARCHAR", w: "DOUBLE" });
  });
});

describe("writing another format as Parquet", () => {
  it("keeps text as text, and gives each other column the narrowest type that holds it", async () => {
    const table = {
      zip: ["01", "1"],
      age: [34, null],
      id: [1, 9007199254740993n],
      score: [1, 0.5],
      agrees: [true, null],
      day: [new Date("2024-03-01"), null],
      moment: [new Date("2024-03-01"), new Date("2024-03-01T10:30Z")],
      mixed: [1, { a: 1 }],
    };
    const bytes = await written({ table }, "parquet", [added("w", [1, 2])]);
    expect(Object.values(await typesIn(bytes)).join(" ")).toBe(
      "VARCHAR INTEGER BIGINT DOUBLE BOOLEAN DATE TIMESTAMP VARCHAR DOUBLE",
    );
    expect(await judged(bytes, "FROM FILE")).toEqual({
      ...table,
      id: ["1", "9007199254740993"],
      day: ["2024-03-01", null],
      moment: ["2024-03-01 00:00:00", "2024-03-01 10:30:00"],
      mixed: ["1", '{"a":1}'],
      w: [1, 2],
    });
  });

  it("writes the labels of an SPSS file, over several groups of rows", async () => {
    const bytes = await written(fixture("spss/100000-rows.zsav"), "parquet", [
      added(
        "w",
        Array.from({ length: 100_000 }, (_, i) => i),
      ),
    ]);
    const query = "SELECT sex, count(*)::INTEGER AS n, sum(w) AS total FROM FILE GROUP BY sex ORDER BY sex";
    expect(await judged(bytes, query)).toEqual({
      sex: ["Female", "Male"],
      n: [50_000, 50_000],
      total: [50_000 ** 2, 50_000 * 49_999],
    });
  });
});
