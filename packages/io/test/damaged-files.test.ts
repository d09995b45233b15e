import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { viewOf } from "../src/binary/byte-reader.js";
import { inflate } from "../src/binary/deflate.js";
import type { FormatName } from "../src/read-options.js";
import { fixture, indexOf, opened, rowsOrRefusal, valuesIn, withBytes, written } from "./binary-files.js";
import { failureOf } from "./text-files.js";

const FILES: [string, FormatName, number][] = [
  ["spss/survey.sav", "sav", 5],
  ["spss/survey.zsav", "sav", 5],
  ["spss/plain.sav", "sav", 5],
  ["spss/survey-big-endian.sav", "sav", 5],
  ["stata/haven-118.dta", "dta", 4],
  ["stata/pandas-117-little.dta", "dta", 4],
  ["stata/pandas-119-big.dta", "dta", 4],
  ["xlsx/cells.xlsx", "xlsx", 2],
  ["columnar/types.parquet", "parquet", 3],
  ["columnar/zstd.parquet", "parquet", 5000],
  ["columnar/lz4.arrow", "arrow", 20_000],
];
const CASES_AT = 80;

function withInteger(bytes: Uint8Array, at: number, value: number) {
  const changed = bytes.slice();
  viewOf(changed).setInt32(at, value, true);
  return changed;
}

describe.each(FILES)("a damaged copy of %s", (path, format, rows) => {
  const bytes = fixture(path);
  const runs = { numRuns: format === "sav" || format === "dta" ? 400 : 100 };

  it("is refused wherever it is cut", async () => {
    const length = fc.oneof(
      fc.nat(bytes.length - 1),
      fc.integer({ min: bytes.length - 100, max: bytes.length - 1 }),
    );
    await fc.assert(
      fc.asyncProperty(length, async (end) => {
        expect(await rowsOrRefusal(bytes.subarray(0, end), format)).toBeUndefined();
      }),
      runs,
    );
  });

  it("is refused or has all its rows, whichever bytes are changed", async () => {
    const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 252, 253, 255));
    const at = fc.noBias(fc.nat(bytes.length - 1));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(at, value), { minLength: 1, maxLength: 3 }), async (changes) => {
        expect([undefined, rows]).toContain(await rowsOrRefusal(withBytes(bytes, changes), format));
      }),
      runs,
    );
  });
});

describe("a damaged SPSS file", () => {
  const bytes = fixture("spss/survey.sav");

  it("is refused or whole with a huge number in any field of its definitions", async () => {
    const small = fixture("spss/windows-1252.sav");
    for (let at = 0; at < small.length - 4; at++) {
      for (const value of [2 ** 31 - 1, -(2 ** 31)]) {
        expect([undefined, 2]).toContain(await rowsOrRefusal(withInteger(small, at, value), "sav"));
      }
    }
  });

  it("says how many cases are there and how many are declared", async () => {
    expect((await failureOf(valuesIn(bytes.subarray(0, -40)))).message).toMatch(
      /4 whole cases, and declares 5/,
    );
    expect((await failureOf(valuesIn(withInteger(bytes, CASES_AT, 3)))).message).toMatch(
      /more than the 3 cases/,
    );
  });

  it("is read to its end, with a notice, where it does not count its cases", async () => {
    const uncounted = withInteger(bytes, CASES_AT, -1);
    expect(await valuesIn(uncounted)).toEqual(await valuesIn(bytes));
    expect((await opened(uncounted)).issues.map(({ issueType }) => issueType)).toEqual([
      "unknown-case-count",
    ]);
    expect(await rowsOrRefusal(uncounted.subarray(0, -40), "sav")).toBeUndefined();
  });
});

it("refuses a Parquet page whose run of values would fill the memory", async () => {
  const bytes = fixture("columnar/uncompressed.parquet");
  // The levels of a page with no missing values: three bytes, for one run of 2,048 ones.
  const at = indexOf(bytes, Uint8Array.of(3, 0, 0, 0, 0x80, 0x20, 1));
  const endless = withBytes(
    bytes,
    [5, 0, 0, 0, 0xfe, 0xff, 0xff, 0xff, 7].map((byte, k) => [at + k, byte]),
  );
  expect((await failureOf(valuesIn(endless))).message).toContain("longer than its page");
});

it("refuses an Arrow dictionary that declares more levels than it has room for", async () => {
  const bytes = await written({ table: { size: { codes: [0], levels: ["a", "b", "c"] } } }, "arrow", []);
  const three = new Uint8Array(BigInt64Array.of(3n).buffer);
  const places = [...bytes.keys()].filter((at) => three.every((byte, k) => bytes[at + k] === byte));
  const endless = places.filter((at) => at % 8 === 0).map((at) => [at + 3, 0x7f] as const);
  expect(await rowsOrRefusal(withBytes(bytes, endless), "arrow")).toBeUndefined();
});

describe("a compressed file", () => {
  async function expectRefused(bytes: Uint8Array) {
    const error = await failureOf(opened(bytes));
    expect([error.code, error.message]).toEqual([
      "limit",
      expect.stringMatching(/unpacks to .* the limit is 2 GB/),
    ]);
  }

  it("is refused on opening if it is a .zsav past 2 GB", async () => {
    const bytes = fixture("spss/survey.zsav");
    await expectRefused(withInteger(bytes, bytes.length - 8, 3e9));
  });

  it("is refused on opening if it is a workbook past 2 GB", async () => {
    const bytes = fixture("xlsx/cells.xlsx");
    await expectRefused(withInteger(bytes, indexOf(bytes, "PK\x01\x02") + 24, 3e9));
  });

  it("is refused on opening if it is Arrow past 2 GB", async () => {
    const bytes = fixture("columnar/zstd.arrow");
    await expectRefused(withInteger(bytes, indexOf(bytes, Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd)) - 8, 3e9));
  });

  it("stops being unpacked once it passes the size that it declares", async () => {
    let unpacked = 0;
    const read = async () => {
      for await (const piece of inflate(deflateSync(new Uint8Array(2 ** 24)), "deflate", 100_000))
        unpacked += piece.length;
    };
    await expect(read()).rejects.toThrow(/size that it declares/);
    expect(unpacked).toBeLessThanOrEqual(100_000);
  });
});
