import { viewTable } from "@w/core/internal";
import { describe, expect, test } from "vitest";
import { Rim } from "../src/index.js";
import { bindScheme } from "../src/internal.js";
import { bind, blocksOf, errorsOf, levelOfRows, ofType, targetsOf } from "./probes.js";

const sex = { F: 60, M: 40 };

describe("options", () => {
  const table = { sex: ["F", "M"] };

  test("the call's override the scheme's, unless they are undefined", () => {
    const rim = new Rim("w", { total: 5, bounds: [0, 3] }).setTargets({ sex });
    expect(bind(table, rim, { total: 7, bounds: undefined }).options).toEqual({ total: 7, bounds: [0, 3] });
  });

  test.each<[string, unknown]>([
    ...[[-0.1, 2], [1.1, 2], [0, 0.9], [1, 1], [0, NaN], [2], "0,2"].map((bounds): [string, unknown] => [
      "bounds",
      bounds,
    ]),
    ["total", 0],
    ["method", "logit"],
    ["missing", null],
    ["missingValues", "NA"],
    ["emptyLevels", true],
    ["where", "sex == 1"],
    ["where", { sex: [] }],
    ["by", ""],
    ["closest", "yes"],
    ["tolerance", Infinity],
    ["maxIterations", 1.5],
    ["onProgress", 1],
    ["baseWeight", [1]],
    ["cap", 3],
  ])("%s: %j is refused by name", (name, value) => {
    expect(errorsOf(() => bind(table, { sex }, { [name]: value }))).toMatchObject([
      { details: expect.stringContaining(name) },
    ]);
  });
});

describe("groups", () => {
  const table = { region: ["N", "N", "S", "S", "W"], town: [1, 2, 1, 1, 1], d: [1, 1, 3, 3, 2] };
  const group = (name: string, where: object, share?: number) => ({
    name,
    where: where as never,
    share,
    targets: {},
  });
  const scheme = (...groups: ReturnType<typeof group>[]) => ({
    version: 1,
    groups,
    options: { baseWeight: "d" },
  });

  test("a row must fit every column of a where", () => {
    const bound = bind(
      table,
      scheme(group("A", { region: ["N", "W"], town: 1 }, 1), group("B", { region: "S" }, 3)),
      { missing: "exclude" },
    );
    expect([bound.groupVariable, blocksOf(bound)]).toEqual([
      "group",
      [
        [null, "A", 25],
        [null, "B", 75],
      ],
    ]);
    expect(Array.from(bound.cells.ofRow ?? [], (cell) => bound.blockOfCell[cell])).toEqual([0, 2, 1, 1, 0]);
  });

  test("overlapping groups are an error, unless the shared rows are excluded", () => {
    const overlapping = scheme(group("A", { region: ["N", "S", "W"] }), group("B", { town: 2 }));
    expect(errorsOf(() => bind(table, overlapping))[0]).toMatchObject({
      issueType: "overlapping-groups",
      rows: [1],
    });
    expect(bind(table, overlapping, { where: { town: 1 }, emptyLevels: "drop" }).blocks).toHaveLength(1);
  });

  test("a row in no group is treated like a missing answer", () => {
    const two = scheme(group("A", { region: "N" }, 50), group("B", { region: "S" }, 50));
    expect(errorsOf(() => bind(table, two))).toMatchObject([{ issueType: "no-group", rows: [4] }]);
    expect(blocksOf(bind(table, two, { missing: "keep" }))).toEqual([
      [null, "A", 40],
      [null, "B", 40],
      [null, null, 20],
    ]);
  });

  test("a group without a share keeps its share of the base weight, with a warning if others have one", () => {
    const bound = bind(
      table,
      scheme(group("A", { region: "N" }, 30), group("B", { region: "S" }), group("C", { region: "W" }, 10)),
    );
    expect(blocksOf(bound).map((block) => block[2])).toEqual([30, 60, 10]);
    expect(ofType(bound, "partial-shares")).toHaveLength(1);
  });

  test("an empty group is an error that can be dropped, and the misspelling is pointed out", () => {
    const misspelt = scheme(group("A", { region: ["N", "S", "W"] }, 1), group("B", { region: "Nx" }, 1));
    expect(errorsOf(() => bind(table, misspelt))).toMatchObject([{ issueType: "empty-group" }]);
    const bound = bind(table, misspelt, { emptyLevels: "drop" });
    expect([blocksOf(bound), ofType(bound, "unused-level")[0].details]).toEqual([
      [[null, "A", 100]],
      expect.stringContaining('mean "N"'),
    ]);
  });

  test("a segment of size zero is a block with no share and no targets", () => {
    const segments = { N: { town: { 7: 1 } }, S: {}, W: {} };
    const bound = bind(table, { segment_by: "region", segment_targets: { N: 0, S: 1, W: 1 }, segments });
    expect([bound.groupVariable, bound.blocks[0].share, targetsOf(bound)]).toEqual(["region", 0, undefined]);
    expect(ofType(bound, "zero-target")).toHaveLength(1);
  });
});

describe("waves", () => {
  test("kept rows with no wave are one last block with no targets", () => {
    const bound = bind(
      { sex: ["F", "M", "F", "?"], wave: [10, 10, null, null] },
      { sex },
      { by: "wave", missing: "keep" },
    );
    expect(blocksOf(bound)).toEqual([
      ["10", null, 50],
      [null, null, 50],
    ]);
    expect([bound.blocks[1].waveIndex, levelOfRows(bound)]).toEqual([1, ["F", "M", "free", "free"]]);
  });

  test("an empty level is reported in its wave", () => {
    expect(
      errorsOf(() => bind({ sex: ["F", "M", "F"], wave: ["a", "a", "b"] }, { sex }, { by: "wave" })),
    ).toMatchObject([{ group: "b", variable: "sex" }]);
  });

  test("waves that differ only in spelling, or lose every row, get a warning", () => {
    const bound = bind(
      { x: [1, 1, null], wave: ["W1", "w1", "W2"] },
      { x: [1] },
      { by: "wave", missing: "exclude" },
    );
    expect([ofType(bound, "similar-levels").length, ofType(bound, "empty-wave").length]).toEqual([1, 1]);
  });
});

describe("base weights", () => {
  const table = { sex: ["F", "M", "F", "M", "F", null], d: [1, 2, -2, null, "heavy", -5] };

  test("each kind of fault is named with its rows, leaving out excluded ones", () => {
    const errors = errorsOf(() => bind(table, { sex }, { baseWeight: "d", missing: "exclude" }));
    expect(errors.map(({ variable, rows }) => [variable, rows])).toEqual([
      ["d", [4]],
      ["d", [2]],
      ["d", [3]],
    ]);
    expect(errors[1].details).toContain("-2");
  });

  test("a zero gets a warning, and all zeros are an error", () => {
    const two = { sex: ["F", "M", "M"] };
    expect(ofType(bind(two, { sex }, { baseWeight: [1, 0, 1] }), "zero-base-weight")).toMatchObject([
      { rows: [1] },
    ]);
    expect(() => bind(two, { sex }, { baseWeight: [0, 0, 0] })).toThrow(/nothing to scale/);
  });
});

describe("means and households", () => {
  const scheme = { version: 1, targets: { sex }, means: { pay: 15 } };
  const table = { sex: ["F", "F", "F", "M"], pay: [10, "10", "NA", 20], d: [1, 1, 2, 4] };

  test("rows of a cell agree on a mean, and those without one keep their share", () => {
    const bound = bind(table, scheme, { missing: "keep", missingValues: ["NA"], baseWeight: "d" });
    expect(bound.means).toEqual([{ name: "pay", target: 15, values: Float64Array.of(10, NaN, 20) }]);
    expect([bound.variables[1].name, targetsOf(bound, 1)]).toEqual([
      "pay",
      [
        ["answered", 75],
        [null, 25],
      ],
    ]);
  });

  test("a row without a mean's value can be excluded, and adds no variable", () => {
    const bound = bind(table, scheme, { missing: "exclude", missingValues: ["NA"] });
    expect([bound.variables.length, levelOfRows(bound)]).toEqual([1, ["F", "F", "excluded", "M"]]);
  });

  test("text in a mean's column is an error whose remedy works", () => {
    const [error] = errorsOf(() => bind(table, scheme));
    expect(error).toMatchObject({ issueType: "not-a-number", rows: [2] });
    expect(bind(table, scheme, error.remedies?.[0].options).variables).toHaveLength(2);
  });

  test("a mean with very many values leaves each row as its own cell", () => {
    const pay = Float64Array.from({ length: 70_000 }, (_, i) => i);
    const { cells, means } = bind({ pay }, { ...scheme, targets: {} });
    expect([cells.size, cells.ofRow]).toEqual([70_000, undefined]);
    expect(means[0].values).toBe(pay);
  });

  test("a row with no household is one of its own, and a positive missing value is still a household", () => {
    const home = [99, null, 99, null, "NA", "NA"];
    const { households } = bind(
      { x: home.map(() => 1), home },
      { x: [1] },
      { household: "home", missingValues: [99, "NA"] },
    );
    expect(households).toMatchObject({ codes: Int32Array.of(0, 1, 0, 2, 3, 4), size: 5 });
  });
});

test("frequencies stand for rows, and a frequency of zero for none", () => {
  const view = viewTable({ sex: ["F", "M", null, "?"], d: [1, 1, 2, 1] });
  const bound = bindScheme(
    view,
    { sex },
    { missing: "keep", baseWeight: "d" },
    Float64Array.of(40, 20, 20, 0),
  );
  expect(targetsOf(bound)).toEqual([
    ["F", 36],
    ["M", 24],
    [null, 40],
  ]);
  expect([...(bound.blocks[0].targets[0]?.counts ?? [])]).toEqual([40, 20, 20]);
  expect(bound.issues.map(({ details }) => details)).toEqual([
    expect.stringContaining("20 respondents"),
    expect.stringMatching(/in "M" \(20\)/),
  ]);
});

test("where no two rows are alike, codes in the scheme's order are passed on with no copy", () => {
  const columns = Array.from({ length: 16 }, (_, v) => ({
    codes: Uint8Array.from({ length: 20_000 }, (_, i) => ((3 * i) >> v) & 1),
    levels: ["F", "M"],
  }));
  const table = Object.fromEntries(columns.entries());
  const bound = bind(table, { ...Object.fromEntries(columns.map((_, v) => [v, sex])), 1: { M: 40, F: 60 } });
  expect(bound.cells.ofRow).toBeUndefined();
  expect(bound.variables[0].codes).toBe(columns[0].codes);
  expect(levelOfRows(bound, 1)).toEqual(Array.from(columns[1].codes, (code) => "FM"[code]));
});
