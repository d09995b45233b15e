import { describe, expect, it } from "vitest";
import { viewOf } from "../src/binary/byte-reader.js";
import type { WriteContext } from "../src/format.js";
import {
  added,
  allColumns,
  fixture,
  indexOf,
  opened,
  rowsOrRefusal,
  valuesIn,
  withBytes,
  written,
} from "./binary-files.js";
import { asHaven, hasHaven, readByHaven, runHaven } from "./spss-files.js";
import { failureOf } from "./text-files.js";

const EXPECTED = JSON.parse(Buffer.from(fixture("stata/expected.json")).toString(), (key, value) =>
  key === "format" ? undefined : value,
);
const FILES = Object.keys(EXPECTED);
const WEIGHTS = [0.1, 2, 1e-9, 1.9];
const dta = (name: string) => fixture(`stata/${name}`);
const plain = (values: number[]) => ({
  label: null,
  values,
  labels: [],
  userMissing: values.map(() => false),
});
const inOrder = (read) =>
  JSON.parse(JSON.stringify(read), (key, value) => (key === "labels" ? value.sort() : value));
const context = (): WriteContext => ({ extension: "", issues: [] });

describe("reading", () => {
  it.each(FILES)("%s gives what haven reads", async (name) => {
    // pandas wrote the same table in each format, and haven misreads the long strings of format 119.
    const expected = EXPECTED[name.replace("pandas-119", "pandas-118")];
    expect(inOrder(await asHaven(dta(name)))).toEqual(inOrder(expected));
  });

  it("gives the same in pieces of any size", async () => {
    expect(await valuesIn(dta("pandas-118-big.dta"), {}, 7)).toEqual(
      await valuesIn(dta("pandas-118-big.dta")),
    );
  });

  it("shows singles, periods and times with leap seconds as Stata does", async () => {
    expect(await valuesIn(dta("periods.dta"))).toEqual({
      single: [0.7, 1.1],
      month: ["2024m9", "1959m12"],
      quarter: ["2024q3", "1959q4"],
      clock: [new Date("2017-01-01"), new Date("1960-01-01")],
    });
  });

  it.each([
    ["small", Uint8Array.of(102), 1],
    ["medium", new Uint8Array(Int16Array.of(32742).buffer), 2],
    ["large", new Uint8Array(Int32Array.of(2147483622).buffer), 4],
    ["single", new Uint8Array(Int32Array.of(0x7f000800).buffer), 8],
  ])("finds .a in %s, and takes it for no number", async (name, stored, offset) => {
    const bytes = dta("pandas-118-little.dta");
    bytes.set(stored, indexOf(bytes, "<data>") + 6 + offset);
    const file = await opened(bytes);
    expect((await valuesIn(bytes))[name][0]).toBe(".a");
    expect((await allColumns(file))[name]).toMatchObject({ missingLevels: [".a"] });
    expect((await file.read([{ index: file.names.indexOf(name), numeric: true }])).columns[0][0]).toBeNaN();
  });

  it("says which encoding it guessed for an old file, and takes another", async () => {
    expect((await opened(dta("pandas-114-big.dta"))).detected.join()).toContain("windows-1252");
    expect((await valuesIn(dta("pandas-114-big.dta"), { encoding: "windows-1251" })).town[0]).toBe("Kцln");
  });

  it("names a format that is too old or too new", async () => {
    const newer = dta("haven-119.dta");
    newer.set(Buffer.from("121"), indexOf(newer, "119"));
    expect((await failureOf(opened(newer))).message).toMatch(/format 121.*saveold/);
    expect((await failureOf(opened(withBytes(dta("haven-113.dta"), [[0, 110]])))).message).toContain(
      "format 110",
    );
  });
});

describe("a damaged file", () => {
  it("in an old format is refused wherever it is cut, or warns of the labels that it lost", async () => {
    const bytes = dta("haven-114.dta");
    for (let end = 0; end < bytes.length; end++) {
      if ((await rowsOrRefusal(bytes.subarray(0, end), "dta")) === undefined) continue;
      expect((await opened(bytes.subarray(0, end))).issues).toMatchObject([{ issueType: "absent-labels" }]);
    }
  });

  it.each(["haven-114.dta", "haven-117.dta"])(
    "%s is refused or whole with a huge number in any field",
    async (name) => {
      for (let at = 0; at < dta(name).length - 4; at++) {
        const bytes = dta(name);
        viewOf(bytes).setInt32(at, at % 2 ? 2 ** 31 - 1 : -1, true);
        expect([undefined, 4]).toContain(await rowsOrRefusal(bytes, "dta"));
      }
    },
  );
});

describe("writing back", () => {
  it.each(FILES.filter((name) => name.startsWith("haven")))(
    "%s with nothing added is the same, byte for byte",
    async (name) => {
      expect(await written(dta(name), "dta", [])).toEqual(dta(name));
    },
  );

  it.runIf(hasHaven)(
    "haven finds all that each file had, and the added variables",
    async () => {
      const columns = [added("weights", WEIGHTS), added("weights_rep1", [4, 3, 2, 1])];
      const files = await Promise.all(
        FILES.map(async (name) => [name, await written(dta(name), "dta", columns)]),
      );
      const read = runHaven(Object.fromEntries(files));
      for (const name of FILES)
        expect(read[name]).toEqual({
          ...EXPECTED[name],
          weights: plain(WEIGHTS),
          weights_rep1: plain([4, 3, 2, 1]),
        });
    },
    60_000,
  );

  it.each(["haven-114.dta", "haven-118.dta"])("%s keeps its notes", async (name) => {
    expect(
      Buffer.from(await written(dta(name), "dta", [added("w", WEIGHTS)])).includes("Collected by post"),
    ).toBe(true);
  });

  it("a replaced byte becomes a double without value labels, and the others stay", async () => {
    const columns = [added("large", [4, 3, 2, 1], 3), added("size", WEIGHTS, 0), added("w", WEIGHTS)];
    expect(await asHaven(await written(dta("pandas-118-big.dta"), "dta", columns))).toEqual({
      ...EXPECTED["pandas-118-big.dta"],
      size: { ...plain(WEIGHTS), label: "Größe" },
      large: plain([4, 3, 2, 1]),
      w: plain(WEIGHTS),
    });
  });

  it("the file is no longer marked as sorted by a replaced variable", async () => {
    const bytes = await written(dta("haven-118.dta"), "dta", [added("income", WEIGHTS, 1)]);
    expect([...bytes.subarray(indexOf(bytes, "<sortlist>") + 10).subarray(0, 4)]).toEqual([1, 0, 0, 0]);
  });

  it.each([
    ["haven-118.dta", added("my weight", WEIGHTS), 'Try "my_weight"'],
    ["haven-118.dta", added("if", WEIGHTS), 'Try "vif"'],
    ["haven-118.dta", added("w".repeat(33), WEIGHTS), "at most 32"],
    ["haven-117.dta", added("größe", WEIGHTS), 'Try "gr_e"'],
    ["haven-118.dta", added("town", WEIGHTS, 4), "string variable"],
  ])("%s refuses a name that it cannot take (%#)", async (name, column, message) => {
    expect((await failureOf(written(dta(name), "dta", [column]))).message).toContain(message);
  });
});

describe("converting", () => {
  const table = {
    "Q1. Age?": [18, null, 2 ** 31 - 1],
    "2nd": ["é".repeat(1500), "", "b"],
    in: [true, false, null],
    day: [new Date("1959-12-31"), null, new Date("2024-09-05")],
    id: [2n ** 60n + 1n, 1n, 2n],
  };

  it.runIf(hasHaven)(
    "haven reads a table's values under legal names, and the labels that went each way",
    async () => {
      const read = runHaven({
        "table.dta": await written({ table }, "dta", [added("weights", [1, 2, 3])]),
        "spss.dta": await written(fixture("spss/survey.sav"), "dta", []),
        "stata.sav": await written(dta("haven-118.dta"), "sav", []),
      });
      expect(read["table.dta"]).toMatchObject({
        Q1_Age_: { label: "Q1. Age?", values: table["Q1. Age?"] },
        v2nd: { values: table["2nd"] },
        vin: {
          values: [1, 0, null],
          labels: [
            [0, "false"],
            [1, "true"],
          ],
        },
        day: { values: ["1959-12-31T00:00:00.000Z", null, "2024-09-05T00:00:00.000Z"] },
        id: { values: table.id.map(String) },
        weights: plain([1, 2, 3]),
      });
      const { label, values, labels } = readByHaven["survey.sav"].sex as Record<string, unknown>;
      expect(read["spss.dta"].sex).toMatchObject({ label, values, labels });
      expect(read["stata.sav"].sex).toMatchObject({
        label: "Sex",
        values: [1, 2, null, null],
        labels: EXPECTED["haven-118.dta"].sex.labels.slice(0, 3),
      });
    },
    60_000,
  );

  it("text has labels for codes and blanks for other lettered values, with a notice", async () => {
    const told = context();
    const csv = Buffer.from(await written(dta("haven-118.dta"), "csv", [], told)).toString();
    expect(
      csv
        .split(/\r?\n/)
        .slice(1, 4)
        .map((line) => line.split(",", 2).join()),
    ).toEqual(["Male,1200.5", "Female,", "Refused,-3"]);
    expect(told.issues[0].details).toMatch(/labels take the place.*lettered missing values/);
  });
});
