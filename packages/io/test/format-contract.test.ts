// What every file format must do. A new format is tested here as soon as it has a name.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FORMAT_NAMES } from "../src/find-format.js";
import { readTable, writeWeighted } from "../src/index.js";
import { added, storedValues, written } from "./binary-files.js";
import { zipOf } from "./packed-files.js";
import { failureOf } from "./text-files.js";

const TABLE = { town: ["Köln", "東京", 'a, "b"'], age: [18, 35.5, -1] };

describe.each(FORMAT_NAMES)("%s", (format) => {
  const file = async (bytes?: Uint8Array, name = `poll.${format}`) =>
    new File([bytes ?? (await written({ table: TABLE }, format, []))], name);

  async function read(input: File, numeric = ["age"]) {
    const { table, ...survey } = await readTable(input, { numeric });
    expect(survey.format).toBe(format);
    return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, storedValues(column)]));
  }

  async function weighted(input: File, weights: number[], options = {}) {
    const pieces = [];
    for await (const piece of writeWeighted(await readTable(input), weights, options)) pieces.push(piece);
    return file(Buffer.concat(pieces));
  }

  it("gives back every value, and any weights to their last digit", async () => {
    const weight = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
    await fc.assert(
      fc.asyncProperty(fc.tuple(weight, weight, weight), async (weights) => {
        expect(await read(await weighted(await file(), weights), ["age", "weights"])).toEqual({
          ...TABLE,
          weights,
        });
      }),
      { numRuns: 5 },
    );
  });

  it("replaces a column where it stands, and only if asked", async () => {
    const once = await file(
      await written({ table: TABLE }, format, [added("weights", [1, 1, 1]), added("rep", [4, 5, 6])]),
    );
    expect((await failureOf(weighted(once, [1, 2, 3]))).message).toContain("overwrite");
    const twice = await read(await weighted(once, [0.5, 2, 3], { overwrite: true }), [
      "age",
      "weights",
      "rep",
    ]);
    expect(Object.entries(twice)).toEqual(Object.entries({ ...TABLE, weights: [0.5, 2, 3], rep: [4, 5, 6] }));
  });

  it("opens the same gzipped or zipped, and is written back unpacked", async () => {
    const bytes = await written({ table: TABLE }, format, []);
    const expected = await (await weighted(await file(bytes), [1, 2, 3])).arrayBuffer();
    for (const packed of [
      await file(gzipSync(bytes), `poll.${format}.gz`),
      await file(zipOf({ [`poll.${format}`]: bytes }), "poll.zip"),
    ]) {
      expect(await read(packed)).toEqual(TABLE);
      expect(Buffer.from(await (await weighted(packed, [1, 2, 3])).arrayBuffer())).toEqual(
        Buffer.from(expected),
      );
    }
  });
});
