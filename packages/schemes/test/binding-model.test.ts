import fc from "fast-check";
import { expect, test } from "vitest";
import type { RakeOptions } from "../src/index.js";
import { bind, levelOfRows } from "./probes.js";

// A model of the rules that works row by row, with none of the pooling that binding does.

const often = <Value>(common: Value[], rare: Value[]) =>
  fc.constantFrom(...common, ...common, ...common, ...rare);
const row = fc.record({
  a: often<string | null>(["x", "y", "z"], [null, "other"]),
  b: often<string | null>(["x", "y"], [null]),
  region: often<string | null>(["N", "S"], [null, "W"]),
  wave: often<string | null>(["1", "2"], [null]),
  done: often([1], [0]),
  d: fc.integer({ min: 1, max: 9 }),
});
type Row = typeof row extends fc.Arbitrary<infer Value> ? Value : never;

const TARGETS: Record<string, Record<string, Record<string, number>>> = {
  N: { a: { z: 5, x: 3, y: 2 }, b: { x: 1, y: 3 } },
  S: { a: { x: 1, y: 1 } },
};
const SIZES: Record<string, number> = { N: 30, S: 70 };
/** Levels that nobody has. They make the pairs of block and level too many to lay out in full. */
const UNUSED = Array.from({ length: 3000 }, (_, i) => `unused ${i}`);

const base = (rows: Row[]) => rows.reduce((sum, { d }) => sum + d, 0);
const total = (amounts: number[]) => amounts.reduce((sum, amount) => sum + amount, 0);

function schemeOf(form: string) {
  if (form === "flat") return TARGETS.N;
  if (form === "segments") return { segment_by: "region", segment_targets: SIZES, segments: TARGETS };
  return {
    version: 1,
    groups: ["N", "S"].map((name) => ({
      name,
      where: { region: name },
      share: SIZES[name],
      targets: TARGETS[name],
    })),
  };
}

function model(rows: Row[], form: string, { missing, by }: RakeOptions) {
  const waveOf = (each: Row) => (by ? each.wave : "all");
  const groupOf = (each: Row) =>
    waveOf(each) === null
      ? null
      : form === "flat"
        ? "N"
        : each.region && each.region in SIZES
          ? each.region
          : null;
  const levelOf = (each: Row, variable: "a" | "b") => {
    const targets = TARGETS[groupOf(each) ?? ""]?.[variable];
    return !targets ? "free" : String(each[variable]) in targets ? each[variable] : null;
  };
  const complete = (each: Row) =>
    groupOf(each) !== null && levelOf(each, "a") !== null && levelOf(each, "b") !== null;
  const weighted = rows.filter((each) => each.done && (missing === "keep" || complete(each)));

  /** A level's share: a kept one's of the base weight, or else its target's of the rest. */
  function share(
    among: Row[],
    level: (each: Row) => string | null,
    own: string | null,
    targets: Record<string, number>,
  ) {
    const kept = base(among.filter((each) => level(each) === null)) / base(among);
    const present = Object.keys(targets).filter((name) => among.some((each) => level(each) === name));
    return own === null ? kept : ((1 - kept) * targets[own]) / total(present.map((name) => targets[name]));
  }

  return rows.map((each) => {
    if (!weighted.includes(each))
      return { levels: new Array(2).fill(each.done && missing === "unweighted" ? "unweighted" : "excluded") };
    const wave = weighted.filter((other) => waveOf(other) === waveOf(each));
    const block = wave.filter((other) => groupOf(other) === groupOf(each));
    const levels = (["a", "b"] as const).map((variable) => {
      const level = (other: Row) => levelOf(other, variable);
      if (level(each) === "free") return undefined;
      const count = block.filter((other) => level(other) === level(each)).length;
      return [
        count,
        expect.closeTo(share(block, level, level(each), TARGETS[groupOf(each) ?? ""][variable]), 12),
      ];
    });
    const blockShare = (base(wave) / base(weighted)) * share(wave, groupOf, groupOf(each), SIZES);
    return {
      levels: [levelOf(each, "a"), levelOf(each, "b")],
      blockShare: expect.closeTo(blockShare, 12),
      targets: levels,
    };
  });
}

test("every row gets the level, the count and the shares that the rules give it, in any shape of table", () => {
  const options = fc.record({
    missing: fc.constantFrom("keep", "exclude", "unweighted"),
    by: fc.constantFrom("wave", undefined),
  });
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 40, size: "max" }),
      fc.constantFrom("flat", "segments", "groups"),
      options,
      fc.boolean(),
      (rows, form, chosen, coded) => {
        const expected = model(rows, form, chosen);
        fc.pre(expected.some((each) => "blockShare" in each));
        const levels = ["y", "other", ...UNUSED, "z", "x"];
        const columns = Object.fromEntries(
          Object.keys(rows[0]).map((name) => [name, rows.map((each) => each[name as keyof Row])]),
        );
        const table = coded
          ? { ...columns, a: { levels, codes: rows.map(({ a }) => levels.indexOf(a ?? "")) } }
          : rows;
        const before = JSON.stringify(table);
        const bound = bind(table, schemeOf(form), {
          ...chosen,
          where: { done: 1 },
          baseWeight: "d",
          emptyLevels: "drop",
        });

        const names = [0, 1].map((v) => levelOfRows(bound, v));
        const actual = rows.map((_, i) => {
          const cell = bound.cells.ofRow?.[i] ?? i;
          const block = bound.blocks[bound.blockOfCell[cell]];
          const codes = bound.variables.map((variable) => variable.codes[cell]);
          codes.forEach((code, v) => block?.targets[v] || expect(code).toBe(0));
          const targets = block?.targets.map(
            (each, v) => each && [each.counts[codes[v]], each.shares[codes[v]]],
          );
          return { levels: names.map((each) => each[i]), blockShare: block?.share, targets };
        });
        expect(actual).toEqual(expected);
        expect(total(bound.blocks.map(({ share }) => share))).toBeCloseTo(1, 12);
        expect(JSON.stringify(table)).toBe(before);
      },
    ),
    { numRuns: 200 },
  );
});
