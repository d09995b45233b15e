import { viewTable } from "@w/core/internal";
import { describe, expect, test } from "vitest";
import { makeWeight, schemeFromDict } from "../src/index.js";
import { fixLevelOrder } from "../src/internal.js";
import { bind, blocksOf, errorsOf, levelOfRows, ofType, targetsOf } from "./probes.js";

describe("matching", () => {
  test("several spellings match one target, with a notice", () => {
    const bound = bind({ " Sex": ["male", "MALE ", "Female"] }, { sex: { Male: 1, Female: 1 } });
    expect(levelOfRows(bound)).toEqual(["Male", "Male", "Female"]);
    expect([...ofType(bound, "loose-column"), ...ofType(bound, "loose-level")]).toMatchObject([
      { severity: "notice" },
      { details: expect.stringContaining('"male" as "Male"') },
    ]);
  });

  test("exact spellings stay apart, and one that fits both loosely is an error", () => {
    const scheme = { code: { "1": 1, "01": 1 } };
    expect(levelOfRows(bind({ code: [1, "01"] }, scheme))).toEqual(["1", "01"]);
    expect(errorsOf(() => bind({ code: [1, "01", "1.0"] }, scheme))).toMatchObject([
      { issueType: "ambiguous-level", rows: [2] },
    ]);
  });

  test("a where that lists one spelling picks the others too, unless another group lists them", () => {
    const table = { code: ["1", "01", "2"] };
    expect(bind(table, { code: { 1: 1 } }, { where: { code: 1 } }).blocks[0].targets[0]?.counts).toEqual(
      Float64Array.of(2),
    );
    const groups = ["1", "01", "2"].map((name) => ({ name, where: { code: name }, targets: {} }));
    expect(bind(table, { version: 1, groups }).blocks).toHaveLength(3);
  });
});

describe("labelled columns", () => {
  const sex = {
    codes: [0, 1, 2],
    levels: [1, 2, 9],
    labels: ["Male", "Female", "Refused"],
    missingLevels: [9],
  };

  test.each([
    { Male: 1, Female: 1 },
    { 1: 1, 2: 1 },
    { 1: 1, Female: 1 },
  ])("the targets %j show labels, and leave a marked code missing", (targets) => {
    expect(levelOfRows(bind({ sex }, { sex: targets as never }, { missing: "keep" }))).toEqual([
      "Male",
      "Female",
      null,
    ]);
  });

  test("a marked code with a target is an answer", () => {
    expect(levelOfRows(bind({ sex }, { sex: { 1: 1, 2: 1, 9: 1 } }))).toEqual(["Male", "Female", "Refused"]);
  });

  test("where, by and missingValues take labels or codes", () => {
    const table = { sex, all: ["a", "a", "a"] };
    expect(levelOfRows(bind(table, { all: [1] }, { where: { sex: ["Male", 9] } }))).toEqual([
      "a",
      "excluded",
      "a",
    ]);
    expect(blocksOf(bind(table, { all: [1] }, { by: "sex", missing: "exclude" }))).toEqual([
      ["Male", null, 50],
      ["Female", null, 50],
    ]);
    expect(
      levelOfRows(bind(table, { sex: { 1: 1 } }, { missing: "keep", missingValues: ["Female"] })),
    ).toEqual(["Male", null, null]);
  });

  test("a merge by label pools targets given by code", () => {
    const scheme = {
      version: 1,
      merge: { sex: { Other: ["Female", 9] } },
      targets: { sex: { 1: 50, 2: 45, 9: 5 } },
    };
    expect(targetsOf(bind({ sex }, scheme))).toEqual([
      ["Male", 50],
      ["Other", 50],
    ]);
  });

  test("numeric labels are not mistaken for other levels' codes", () => {
    const kids = { codes: [0, 1, 2], levels: [1, 2, 3], labels: ["0", "1", "2"] };
    const expected = [
      ["0", 20],
      ["1", 30],
      ["2", 50],
    ];
    for (const targets of [
      { 0: 20, 1: 30, 2: 50 },
      { 1: 20, 2: 30, 3: 50 },
    ]) {
      const bound = bind({ kids }, { kids: targets as never });
      expect([targetsOf(bound), levelOfRows(bound)]).toEqual([expected, ["0", "1", "2"]]);
    }
    expect(ofType(bind({ kids }, { kids: [0, 100] }, { where: { kids: 1 } }), "code-or-label")).toHaveLength(
      1,
    );
  });

  test("a level that is named by both its code and its label is an error", () => {
    expect(() => bind({ sex }, { sex: { 1: 1, Male: 1, Female: 1, Refused: 1 } })).toThrow(
      /"Male" fits the targets/,
    );
  });
});

describe("derived variables", () => {
  const age = { from: "age", bins: { "55+": 55, "18-34": 18, "35-54": 35 } };
  const banded = { version: 1, derive: { age }, targets: { age: [30, 30, 40] } };

  test("a band includes its lower edge, and may hide the column that it is made from", () => {
    expect(levelOfRows(bind({ age: [18, 34.99, "35", 55, 1e9] }, banded))).toEqual([
      "18-34",
      "18-34",
      "35-54",
      "55+",
      "55+",
    ]);
  });

  test("a value in no band is named, or follows the missing option", () => {
    const table = { age: [20, 40, 60, 17, "Refused", null, -99] };
    expect(errorsOf(() => bind(table, banded)).map(({ rows }) => rows)).toEqual([[3], [4], [6], [5]]);
    expect(() => bind(table, banded)).toThrow(/"17".*no band[^]*missingValues: \["-99"\]/);
    expect(levelOfRows(bind(table, banded, { missing: "keep" })).slice(3)).toEqual([null, null, null, null]);
  });

  test("hundreds of values outside the bands make one error", () => {
    const table = { age: [20, 40, 60, ...Array.from({ length: 500 }, (_, i) => i / 100)] };
    expect(errorsOf(() => bind(table, banded))).toMatchObject([
      { details: expect.stringContaining("500 respondents") },
    ]);
  });

  test("a cross matches each part loosely, and is missing where a part is", () => {
    const scheme = {
      version: 1,
      derive: { age, cell: { cross: ["sex", "age"] } },
      targets: { cell: { "01 | 18–34": 1, "2|55+": 1 } },
    };
    expect(levelOfRows(bind({ sex: [1, 2, null], age: [20, 60, 20] }, scheme, { missing: "keep" }))).toEqual([
      "01 | 18–34",
      "2|55+",
      null,
    ]);
  });

  test("a cross may take the name of one of its columns", () => {
    const scheme = { version: 1, derive: { a: { cross: ["a", "b"] } }, targets: { a: { "x|y": 1 } } };
    expect(levelOfRows(bind({ a: ["x"], b: ["y"] }, scheme))).toEqual(["x|y"]);
  });

  test("two combinations with one name are an error", () => {
    const scheme = { version: 1, derive: { c: { cross: ["a", "b"] } }, targets: { c: { "x|y|z": 1 } } };
    expect(() => bind({ a: ["x|y", "x"], b: ["z", "y|z"] }, scheme)).toThrow(/two combinations/);
  });
});

describe("merging", () => {
  const merge = { edu: { Higher: ["College", "Degree"] } };
  const edu = ["college", "School", "Degree"];

  test.each([
    { College: 30, School: 50, Degree: 20 },
    { Higher: 50, School: 50 },
  ])("the data and the targets %j are pooled alike", (targets) => {
    const bound = bind({ edu }, { version: 1, merge, targets: { edu: targets as never } });
    expect([targetsOf(bound), levelOfRows(bound)]).toEqual([
      [
        ["Higher", 50],
        ["School", 50],
      ],
      ["Higher", "School", "Higher"],
    ]);
  });

  test("merging rescues a level with nobody in it", () => {
    const bound = bind(
      { edu: ["College"] },
      { version: 1, merge, targets: { edu: { College: 1, Degree: 1 } } },
    );
    expect([targetsOf(bound), ofType(bound, "unused-level")]).toEqual([[["Higher", 100]], []]);
  });

  test("a merge may reuse old names", () => {
    const scheme = (x: object) => ({
      version: 1,
      merge: { x: { 1: [1, 2], 2: [3, 4] } },
      targets: { x: x as never },
    });
    for (const targets of [{ 1: 30, 2: 70 }, { 1: 10, 2: 20, 3: 30, 4: 40 }, [30, 70], [10, 20, 30, 40]]) {
      expect(targetsOf(bind({ x: [1, 2, 3, 4] }, scheme(targets)))).toEqual([
        ["1", 30],
        ["2", 70],
      ]);
    }
  });

  test("a merged part pools a cross's targets", () => {
    const targets = { cell: { "F|College": 20, "F|Degree": 20, "M|School": 60 } };
    const bound = bind(
      { edu, sex: ["F", "M", "F"] },
      { version: 1, merge, derive: { cell: { cross: ["sex", "edu"] } }, targets },
    );
    expect(targetsOf(bound)).toEqual([
      ["F|Higher", 40],
      ["M|School", 60],
    ]);
  });

  test("merged segments average their targets by size", () => {
    const segments = { College: { sex: { F: 1, M: 1 } }, Degree: { sex: { F: 90, M: 10 } }, School: {} };
    const targets = { segment_by: "edu", segment_targets: { College: 30, Degree: 10, School: 60 }, segments };
    const bound = bind({ edu, sex: ["F", "M", "M"] }, { version: 1, merge, targets });
    expect([blocksOf(bound)[0], targetsOf(bound)]).toEqual([
      [null, "Higher", 40],
      [
        ["F", 60],
        ["M", 40],
      ],
    ]);
  });

  test("where takes a new name or an old one", () => {
    const scheme = { version: 1, merge, targets: { edu: { Higher: 1 } } };
    expect(levelOfRows(bind({ edu }, scheme, { where: { edu: "Higher" } }))).toEqual([
      "Higher",
      "excluded",
      "Higher",
    ]);
    expect(levelOfRows(bind({ edu }, scheme, { where: { edu: "Degree" } }))).toEqual([
      "excluded",
      "excluded",
      "Higher",
    ]);
  });

  test("a merge of an unknown level or variable gets a warning", () => {
    const bound = bind(
      { edu: ["Degree"] },
      { version: 1, merge: { edu: { H: ["Degre"] }, eduu: {} }, targets: { edu: [1] } },
    );
    expect(
      [...ofType(bound, "unused-level"), ...ofType(bound, "unused-variable")].map(({ details }) => details),
    ).toEqual([expect.stringContaining('mean "Degree"'), expect.stringContaining('mean "edu"')]);
  });
});

describe("lists of targets", () => {
  test.each<[string, unknown, string[]]>([
    ["numbers as numbers", [10, "9", -1], ["-1", "9", "10"]],
    ["numbers before text", ["b", "a", 20], ["20", "a", "b"]],
    [
      "a coded column's own order",
      { codes: [0, 1, 2], levels: ["Low", "Mid", "High"] },
      ["Low", "Mid", "High"],
    ],
    ["no missing values", [1, 2, 3, -99], ["1", "2", "3"]],
  ])("the order has %s", (_, x, levels) => {
    const bound = bind({ x: x as never }, makeWeight({ x: [0.2, 0.3, 0.5, 0, 0] }), {
      missing: "exclude",
      missingValues: [-99],
    });
    expect(targetsOf(bound)).toEqual(levels.map((level, k) => [level, [20, 30, 50][k]]));
  });

  test("a short list is padded with zeros, and a long one is an error", () => {
    expect(targetsOf(bind({ x: [1, 2] }, { x: [100] }))).toEqual([
      ["1", 100],
      ["2", 0],
    ]);
    expect(() => bind({ x: [1, 2] }, { x: [50, 0, 50] })).toThrow(/3 targets.*2 levels/);
  });

  test("every segment follows the whole column's order, and sizes may be a list", () => {
    const scheme = {
      segment_by: "r",
      segment_targets: [25, 75],
      segments: { s: { x: [0, 100] }, n: { x: [100] } },
    };
    const bound = bind({ r: ["S", "N"], x: [2, 1] }, scheme);
    expect([blocksOf(bound), targetsOf(bound, 0, 1)]).toEqual([
      [
        [null, "n", 25],
        [null, "s", 75],
      ],
      [
        ["1", 0],
        ["2", 100],
      ],
    ]);
  });

  test("a cross lists every combination, its last part changing fastest", () => {
    const scheme = { version: 1, derive: { c: { cross: ["a", "b"] } }, targets: { c: [10, 0, 30, 60] } };
    expect(targetsOf(bind({ a: [2, 2, 1], b: ["y", "x", "x"] }, scheme))).toEqual([
      ["1|x", 10],
      ["1|y", 0],
      ["2|x", 30],
      ["2|y", 60],
    ]);
  });

  test("fixing the order names the levels in a new scheme, so that later rows cannot shift them", () => {
    const rim = schemeFromDict({ x: [40, 60], absent: { a: 1 } });
    expect(fixLevelOrder(viewTable({ x: [8, 6] }), rim).toJSON().targets).toEqual({
      x: { 6: 40, 8: 60 },
      absent: { a: 1 },
    });
    expect(rim.toJSON().targets).toMatchObject({ x: [40, 60] });
    expect(() => fixLevelOrder(viewTable({ y: [1] }), rim)).toThrow(/no column "x"/);
  });
});
