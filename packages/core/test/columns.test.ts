import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Column, Table } from "../src/index.js";
import { encodeColumn, notNumbers, numericColumn, viewTable } from "../src/internal.js";

function decoded(column: Column) {
  const { codes, levels } = encodeColumn(column, "x");
  return Array.from(codes, (code) => levels[code]);
}

describe("encoding", () => {
  test("every answer decodes to its text, and a missing one to nothing", () => {
    const answer = fc.oneof(
      fc.string({ maxLength: 3 }),
      fc.integer(),
      fc.double(),
      fc.boolean(),
      fc.bigInt(),
      fc.constantFrom(null, undefined, NaN, "a1z", "a2z"),
    );
    fc.assert(
      fc.property(fc.array(answer, { maxLength: 600, size: "max" }), (answers) => {
        const texts = answers.map((each) =>
          each === null || each === undefined || Number.isNaN(each) || !String(each).trim()
            ? undefined
            : String(each),
        );
        expect(decoded(answers)).toEqual(texts);
        expect(encodeColumn(answers, "x").complete).toBe(!texts.includes(undefined));
      }),
    );
  });

  test.each([255, 256, 257])("%i levels and a missing answer stay apart", (size) => {
    const levels = Array.from({ length: size }, (_, i) => `L${i}`);
    expect(decoded([...levels, null])).toEqual([...levels, undefined]);
    expect(decoded({ codes: [size - 1, -1, 0], levels })).toEqual([levels[size - 1], undefined, "L0"]);
  });

  test("None, NA, -99 and __proto__ are answers, and 1 is the same as its text", () => {
    expect(encodeColumn(["None", "NA", -99, "__proto__", 1, "1", 1n], "x").levels).toEqual([
      "None",
      "NA",
      "-99",
      "__proto__",
      "1",
    ]);
  });

  test("equal dates are one level, and an invalid one is missing", () => {
    expect(decoded([new Date("2026-09-05"), new Date("2026-09-05"), new Date(NaN)])).toEqual([
      "2026-09-05",
      "2026-09-05",
      undefined,
    ]);
  });

  test.each([Int8Array, Int16Array, Int32Array, Float64Array, Array])(
    "codes may be a %o, with negative ones missing",
    (kind) => {
      const column = { codes: (kind as typeof Array).from([1, -1, 0, -7]), levels: ["a", "b"] };
      expect(decoded(column)).toEqual(["b", undefined, "a", undefined]);
      expect(encodeColumn(column, "x").complete).toBe(false);
    },
  );

  test("encoding gives up past the most values asked for, counting equal dates once", () => {
    const days = Array.from({ length: 1000 }, (_, i) => new Date(2026, 0, i % 300));
    expect(encodeColumn(days, "day", 300).levels).toHaveLength(300);
    expect(() => encodeColumn(days, "day", 299)).toThrow(expect.objectContaining({ code: "limit" }));
  });

  test("codes may be 64-bit", () => {
    expect(decoded({ codes: BigInt64Array.of(1n, -1n), levels: ["a", "b"] })).toEqual(["b", undefined]);
  });

  test("sound byte codes are used as they are, and unused levels are kept", () => {
    const codes = Uint8Array.of(2, 0);
    const encoded = encodeColumn({ codes, levels: ["a", "b", "c"] }, "x");
    expect(encoded.codes).toBe(codes);
    expect(encoded).toMatchObject({ levels: ["a", "b", "c"], declared: true, complete: true });
  });

  test("repeated and blank levels of a coded column are pooled, with their labels", () => {
    const column = {
      codes: [0, 1, 2, 3],
      levels: [1, "", "1", 9],
      labels: [null, "Blank", "One", "Nine"],
      missingLevels: [9],
    };
    expect(decoded(column)).toEqual(["1", undefined, "1", "9"]);
    expect(encodeColumn(column, "x")).toMatchObject({
      labels: ["One", "Nine"],
      missingLevels: new Set(["9"]),
    });
  });

  test.each([2, 0.5, NaN])("the code %d is refused with its column and row", (code) => {
    expect(() => encodeColumn({ codes: [0, code], levels: ["a", "b"] }, "sex")).toThrow(/^sex: .*row 2/);
  });
});

describe("numbers", () => {
  test("numeric text is read, blanks are missing and anything else is infinite", () => {
    const { values } = numericColumn([" 1.5 ", "1e3", ".5", 2n, true, "", null, "1,5", "0x10", {}], "x");
    expect([...values]).toEqual([1.5, 1000, 0.5, 2, 1, NaN, NaN, Infinity, Infinity, Infinity]);
  });

  test("missing values match by number, by loose text and by label", () => {
    expect([...numericColumn(["-99.0", " na", 3], "x", [-99, "NA"]).values]).toEqual([NaN, NaN, 3]);
    const column = {
      codes: [0, 1, 2, -1],
      levels: [40, 98, 99],
      labels: [null, "Refused", null],
      missingLevels: [99],
    };
    expect([...numericColumn(column, "x", ["refused"]).values]).toEqual([40, NaN, NaN, NaN]);
  });

  test("text is reported with its value and rows, but only where it matters", () => {
    const column = numericColumn([1, "lots", "many"], "x");
    expect(notNumbers(column, "x", "", (row) => row < 2)).toMatchObject([
      { rows: [1], details: expect.stringContaining('"lots"') },
    ]);
    expect(notNumbers(column, "x", "", (row) => row === 0)).toEqual([]);
  });
});

describe("tables", () => {
  const columns: Record<string, unknown[]> = { sex: ["M", "F"], age: [undefined, 40] };
  const arrow = {
    numRows: 2,
    schema: { fields: [{ name: "sex" }, { name: "age" }] },
    getChild: (name: string) => columns[name].values(),
  };

  test.each([
    ["rows", [{ sex: "M" }, { age: 40, sex: "F" }]],
    ["columns", columns],
    ["Arrow", arrow],
  ])("a table of %s reads the same", (_, table) => {
    const view = viewTable(table);
    expect([view.rows, view.names, view.column("sex"), view.column("age")]).toEqual([
      2,
      ["sex", "age"],
      columns.sex,
      columns.age,
    ]);
    expect(view.encoded("sex")).toBe(view.encoded("sex"));
  });

  test("a row without a column called constructor does not inherit one", () => {
    expect(viewTable([{ constructor: "a" }, {}]).column("constructor")).toEqual(["a", undefined]);
  });

  test("every faulty column is listed at once", () => {
    expect(() => viewTable({ a: [1, 2], b: [1], c: 7 } as unknown as Table)).toThrow(
      /2 problems:\n- b: .*1 row.*\n- c: .*not 7/,
    );
  });

  test.each([
    [null, /not null/],
    ["poll.csv", /"poll.csv"/],
    [Promise.resolve([]), /Promise/],
    [new Map([["a", [1]]]), /Map/],
    [[{ a: 1 }, [1]], /row 2/],
  ])("%o is not a table", (table, message) => {
    expect(() => viewTable(table as Table)).toThrow(message);
  });
});
