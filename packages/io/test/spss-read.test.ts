import type { CodedColumn } from "@w/core";
import { isCodedColumn, numericColumn } from "@w/core/internal";
import { describe, expect, it } from "vitest";
import { readTable } from "../src/index.js";
import { allColumns, fixture, indexOf, opened, storedValues, valuesIn, withBytes } from "./binary-files.js";
import { asHaven, readByHaven } from "./spss-files.js";
import { failureOf } from "./text-files.js";

describe("reading SPSS", () => {
  it.each(Object.keys(readByHaven))(
    "reads the values, labels and missing codes of %s as haven does",
    async (name) => {
      expect(await asHaven(fixture(`spss/${name}`))).toEqual(readByHaven[name]);
    },
  );

  it.each(["survey.sav", "plain.sav"])("reads %s alike in pieces of any size", async (name) => {
    const bytes = fixture(`spss/${name}`);
    for (const step of [1, 7, 73]) expect(await valuesIn(bytes, {}, step)).toEqual(await valuesIn(bytes));
  });

  it("gives codes in order, unused labelled ones too, and the codes that occur in a missing range", async () => {
    const { sex, income } = await allColumns(await opened(fixture("spss/survey.sav")));
    expect(sex).toEqual({
      codes: Int32Array.of(0, 1, 0, 3, -1),
      levels: [1, 2, 3, 9],
      labels: ["Männlich", "Weiblich", "Divers", "Refused"],
      missingLevels: [9],
    });
    expect((income as CodedColumn).missingLevels).toEqual([-1, 99998]);
  });

  it("reads user-missing values as missing in a column of numbers", async () => {
    const file = await opened(fixture("spss/survey.sav"));
    const { columns } = await file.read([{ index: file.names.indexOf("income"), numeric: true }]);
    expect(numericColumn(columns[0], "income").values).toEqual(Float64Array.of(41200.5, NaN, NaN, 0, 151));
  });

  it("gives a program the labelled numbers that it asks for as a Float64Array", async () => {
    const { table } = await readTable(fixture("spss/survey.sav"), { numeric: ["income"] });
    expect(table.income).toEqual(Float64Array.of(41200.5, NaN, NaN, 0, 151));
  });

  it("keeps the labels of such numbers", async () => {
    const { table } = await readTable(fixture("spss/survey.sav"), { numeric: ["sex"] });
    const { labels = new Map<number, string>() } = numericColumn(table.sex, "sex");
    const [[code, label]] = labels;
    expect(table.sex).toContain(code);
    expect(numericColumn(table.sex, "sex", [label]).values).not.toContain(code);
  });

  it("reads missing values of long text as PSPP 1.6 wrote them", async () => {
    const { answer } = await allColumns(await opened(fixture("spss/long-missing.sav")));
    expect(isCodedColumn(answer) && answer.missingLevels).toEqual(["Refused", "Unsure"]);
  });

  it("reads all of 100,000 rows, at once and in batches", async () => {
    const file = await opened(fixture("spss/100000-rows.zsav"));
    const scores = Array.from({ length: 100_000 }, (_, i) => (i % 8) / 4);
    const { rows, columns } = await file.read([{ index: 0 }, { index: 2 }, { index: 42 }]);
    expect(rows).toBe(100_000);
    expect(storedValues(columns[0]).every((sex, i) => sex === (i % 2) + 1)).toBe(true);
    expect(storedValues(columns[1]).join()).toBe(scores.join());
    expect(new Set(storedValues(columns[2]))).toEqual(new Set([40]));
    const parts = [];
    for await (const batch of file.batches()) parts.push(storedValues(batch.columns[2]));
    expect(parts.length).toBeGreaterThan(1);
    expect(parts.flat().join()).toBe(scores.join());
  });

  it("says that a declared weight is there", async () => {
    expect((await opened(fixture("spss/survey.sav"))).detected.join()).toContain('weight "old_weight"');
  });
});

describe("the encoding of an SPSS file", () => {
  /** The file with the subtypes of its records of encoding changed to one that means nothing. */
  function without(bytes: Uint8Array, subtypes: number[]) {
    const starts = subtypes.map((subtype) =>
      indexOf(bytes, new Uint8Array(Int32Array.of(7, subtype).buffer)),
    );
    return withBytes(
      bytes,
      starts.map((at) => [at + 4, 99]),
    );
  }

  it("comes from the code page where it is not named", async () => {
    expect((await valuesIn(without(fixture("spss/windows-1251.sav"), [20]))).word).toEqual([
      "Москва",
      "Тверь",
    ]);
  });

  it("is guessed where it is not declared, with a notice and an override", async () => {
    const file = await opened(without(fixture("spss/windows-1252.sav"), [3, 20]));
    expect(storedValues((await allColumns(file)).word)).toEqual(["5 €", "“œuvre”"]);
    expect(file.detected).toEqual([expect.stringMatching(/windows-1252.*`encoding`/)]);
    const russian = without(fixture("spss/windows-1251.sav"), [3, 20]);
    expect((await valuesIn(russian, { encoding: "windows-1251" })).word).toEqual(["Москва", "Тверь"]);
  });

  it("draws a warning where the text is not valid in it", async () => {
    const file = await opened(fixture("spss/windows-1252.sav"), { encoding: "utf-8" });
    expect(file.issues.map(({ issueType }) => issueType)).toEqual(["invalid-text"]);
  });

  it("is refused by name where it is not known", async () => {
    const bytes = fixture("spss/windows-1252.sav");
    const unknown = withBytes(bytes, [[indexOf(bytes, "1252"), 0x37]]);
    expect((await failureOf(opened(unknown))).message).toMatch(/"windows-7252".*`encoding`/);
  });
});
