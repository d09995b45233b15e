import type { Issue } from "@w/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extensionData, readRecords } from "../src/spss/records.js";
import { added, fixture, opened, valuesIn, written } from "./binary-files.js";
import { asHaven, hasHaven, readByHaven, runHaven } from "./spss-files.js";
import { failureOf, fileOf } from "./text-files.js";

const WEIGHTS = [0.123456789012345, 1, 0, 1e-300, 151.5];
const SURVEYS = Object.keys(readByHaven).filter((name) => /^(survey|plain)/.test(name));
const recordsOf = async (bytes: Uint8Array) => (await readRecords(fileOf(bytes))).records;
const plain = (values: unknown[], label: string | null = null) => ({
  label,
  values,
  labels: [],
  userMissing: values.map(() => false),
});
const weighted = (name: string) => written(fixture(`spss/${name}`), "sav", [added("raking_weight", WEIGHTS)]);

describe("weighting an SPSS file", () => {
  it.each(SURVEYS)("gives %s back with one more variable, declared as the weight", async (name) => {
    const bytes = await weighted(name);
    expect(await asHaven(bytes)).toEqual({ ...readByHaven[name], raking_weight: plain(WEIGHTS) });
    const [before, after] = [await recordsOf(fixture(`spss/${name}`)), await recordsOf(bytes)];
    // The records of display and of long names have grown, and all else is as it was, byte for byte.
    const extensions = after.extensions.map((each, k) =>
      [11, 13].includes(each.subtype)
        ? { ...each, data: each.data.subarray(0, before.extensions[k].data.length) }
        : each,
    );
    expect({ ...after, variables: after.variables.slice(0, -1), extensions }).toEqual({
      ...before,
      weight: before.variables.length,
    });
    expect(new TextDecoder().decode(extensionData(after, 7)[0])).toContain(
      "$media=D1 1 10 Media used tv radio",
    );
    expect(extensionData(after, 11)[0].length).toBe(extensionData(before, 11)[0].length + 12);
  });

  it("follows the output's extension between .sav and .zsav, over several blocks", async () => {
    const weights = added(
      "w",
      Array.from({ length: 100_000 }, (_, i) => 1 + (i % 7) / 8),
    );
    const sav = await written(fixture("spss/100000-rows.zsav"), "sav", [weights], { extension: "sav" });
    const zsav = await written(sav, "sav", [{ ...weights, name: "again" }], { extension: "zsav" });
    expect([sav, zsav].map((bytes) => String.fromCharCode(...bytes.subarray(0, 4)))).toEqual([
      "$FL2",
      "$FL3",
    ]);
    const { columns } = await (await opened(zsav)).read([{ index: 43 }, { index: 44 }]);
    expect(columns).toEqual([weights.values, weights.values]);
  });

  it("replaces a weight where it stands, without its labels and missing codes", async () => {
    const values = [1, 9, 0.5, 0, 2];
    const bytes = await written(fixture("spss/survey.sav"), "sav", [added("old_weight", values, 12)]);
    expect(await asHaven(bytes)).toEqual({ ...readByHaven["survey.sav"], old_weight: plain(values) });
  });

  it.each([
    ["windows-1251.sav", "вес"],
    ["shift-jis.sav", "重み"],
    ["windows-1252.sav", "pondération"],
  ])("writes a new name in the encoding of %s", async (file, name) => {
    const bytes = await written(fixture(`spss/${file}`), "sav", [added(name, [0.5, 1.5])]);
    expect((await valuesIn(bytes))[name]).toEqual([0.5, 1.5]);
  });

  it.each([
    [added("my weight", [1, 1]), /Try "my_weight"/],
    [added("WORD", [1, 1]), /has "word" already/],
    [added("вес", [1, 1]), /encoding cannot hold it/],
    [added("word", [1, 1], 1), /"word" is a text variable/],
  ])("refuses a weight that the file cannot hold (%#)", async (column, message) => {
    expect((await failureOf(written(fixture("spss/windows-1252.sav"), "sav", [column]))).message).toMatch(
      message,
    );
  });
});

it("says what becomes of labels and missing codes in another format", async () => {
  const issues: Issue[] = [];
  await written(fixture("spss/survey.sav"), "csv", [], { issues });
  expect(issues.map(({ issueType }) => issueType)).toContain("codes-not-kept");
});

describe("writing another format as SPSS", () => {
  const essay = `${"é".repeat(400)}.`;
  const table = {
    zip: ["01", "1"],
    "How old?": [34, null],
    essay: [essay, ""],
    id: [9007199254740993n, 1n],
    agrees: [true, false],
    day: [new Date("2024-03-01"), null],
    mixed: [1.5, "NA"],
  };
  const expected = {
    zip: plain(["01", "1"]),
    How_old_: plain([34, null], "How old?"),
    essay: plain([essay, ""]),
    id: plain(["9007199254740993", "1"]),
    agrees: {
      ...plain([1, 0]),
      labels: [
        [0, "false"],
        [1, "true"],
      ],
    },
    day: plain(["2024-03-01T00:00:00.000Z", null]),
    mixed: plain(["1.5", "NA"]),
    weights: plain([0.5, 1.5]),
  };
  const converted = (extension: string, issues: Issue[] = []) =>
    written({ table }, "sav", [added("weights", [0.5, 1.5])], { extension, issues });

  it("keeps text as text, declares the weight, and says which columns it renamed", async () => {
    const issues: Issue[] = [];
    const bytes = await converted("sav", issues);
    expect(await asHaven(bytes)).toEqual(expected);
    expect((await opened(bytes)).detected.join()).toContain('weight "weights"');
    expect(issues.map(({ details }) => details)).toEqual([
      expect.stringContaining('"How old?" is "How_old_"'),
    ]);
  });

  it.runIf(hasHaven)("writes files that haven reads as intended", async () => {
    const files = { "new.sav": await converted("sav"), "new.zsav": await converted("zsav") };
    const read = runHaven({
      ...files,
      ...Object.fromEntries(await Promise.all(SURVEYS.map(async (name) => [name, await weighted(name)]))),
    });
    for (const name of Object.keys(files)) expect(read[name]).toEqual(expected);
    for (const name of SURVEYS)
      expect(read[name]).toEqual({ ...readByHaven[name], raking_weight: plain(WEIGHTS) });
  });

  it("gives any columns distinct names that SPSS allows", async () => {
    const names = fc.oneof(
      fc.string({ unit: "grapheme", maxLength: 70 }),
      fc.constantFrom("a", "A", "a_2", "BY", "1", "x.", "V1"),
    );
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(names, { minLength: 1, maxLength: 8 }), async (given) => {
        const from = { table: Object.fromEntries(given.map((name) => [name, [1]])) };
        const { names } = await opened(await written(from, "sav", []));
        expect(new Set(names.map((name) => name.toUpperCase())).size).toBe(given.length);
        for (const name of names) {
          expect(name).toMatch(/^(?!BY$)[\p{L}@][\p{L}\p{M}\p{Nd}._@#$]*(?<!\.)$/u);
          expect(Buffer.byteLength(name)).toBeLessThanOrEqual(64);
        }
      }),
    );
  });

  it("gives back any number, and text of any width", async () => {
    const number = fc.oneof(fc.double({ noNaN: true, min: -1e308 }), fc.integer({ min: -101, max: 153 }));
    const text = fc
      .tuple(fc.string({ unit: "grapheme" }), fc.nat(800))
      .map(([start, length]) => `${start}${"x".repeat(length)}.`);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.record({ number, text }), { minLength: 1 }), async (rows) => {
        expect(await valuesIn(await written({ table: rows }, "sav", []))).toEqual({
          number: rows.map((row) => row.number),
          text: rows.map((row) => row.text),
        });
      }),
    );
  });

  it("refuses text past SPSS's limit by its column", async () => {
    const error = await failureOf(written({ table: { essay: ["x".repeat(32_768)] } }, "sav", []));
    expect([error.code, error.message]).toEqual(["limit", expect.stringMatching(/"essay".*32,767 bytes/)]);
  });
});
