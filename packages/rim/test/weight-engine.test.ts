import { makeWeight, schemeFromDict } from "@w/schemes";
import { expect, test } from "vitest";
import { WeightEngine } from "../src/index.js";
import { errorOf, expectClose, letters, rowsOf } from "./helpers.js";

const columns = () => ({ sex: letters("MMMF"), cyl: [8, 4, 4, 6] });
const bySex = () => schemeFromDict({ sex: { M: 50, F: 50 } }, { name: "even" });
const counts = (engine, column) =>
  Object.fromEntries(
    [...engine.frequencies(column)].map(([level, count]) => [level, Number(count.toFixed(9))]),
  );

test("each scheme becomes a column under its name", () => {
  const engine = new WeightEngine(columns())
    .addScheme(bySex())
    .addScheme(makeWeight({ cyl: [25, 25, 50] }, { name: "cars" }));
  const { even, cars, ...rest } = engine.run().dataframe();
  expect(rest).toEqual(columns());
  expectClose([...even, ...cars], [2 / 3, 2 / 3, 2 / 3, 2, 2, 0.5, 0.5, 1]);
  expect(engine.report("even").summary.efficiency).toBeCloseTo(75, 10);
});

test("defining a weight does not activate it", () => {
  const engine = new WeightEngine(columns()).addScheme(bySex());
  expect([engine.weight, counts(engine, "sex")]).toEqual([null, { M: 3, F: 1 }]);
  engine.weight = "even";
  expect(counts(engine, "sex")).toEqual({ M: 2, F: 2 });
  engine.weight = makeWeight({ sex: [75, 25] }, { name: "skewed" });
  expect([engine.weight, counts(engine, "sex")]).toEqual(["skewed", { M: 1, F: 3 }]);
  engine.weight = null;
  expect(counts(engine, "sex")).toEqual({ M: 3, F: 1 });
});

test.each([
  ["columns", columns()],
  ["rows", rowsOf(columns())],
  ["coded columns", { sex: { codes: Uint8Array.of(1, 1, 1, 0), levels: ["F", "M"] } }],
])("weights follow rows appended to %s, in either shape", (_, table) => {
  const engine = new WeightEngine(table).addScheme(bySex()).run();
  engine.append([{ sex: "F", note: "late" }]).append({ sex: { codes: [0], levels: ["F"] } });
  expectClose(engine.report("even").weights, [1, 1, 1, 1, 1, 1]);
  expect(engine.frequencies("note")).toEqual(
    new Map([
      ["late", 1],
      [null, 5],
    ]),
  );
});

test("listed targets stay with their levels when a new level arrives", () => {
  const engine = new WeightEngine(columns()).addScheme(makeWeight({ cyl: [25, 25, 50] }, { name: "cars" }));
  engine.append([{ sex: "F", cyl: 2 }]);
  expect(errorOf(() => engine.run()).message).toMatch(/cyl: .*"2"/);
});

test("later changes to the table, the scheme or a result do not reach the engine", () => {
  const [table, scheme] = [columns(), bySex()];
  const engine = new WeightEngine(table).addScheme(scheme);
  table.sex[0] = "F";
  scheme.setTargets({ sex: { M: 10, F: 90 } });
  engine.report("even").weights.fill(0);
  expectClose(engine.dataframe().even, [2 / 3, 2 / 3, 2 / 3, 2]);
});

test("a rejected call changes nothing", () => {
  const engine = new WeightEngine(columns()).addScheme(bySex());
  engine.weight = "even";
  const before = engine.dataframe();
  expect(errorOf(() => (engine.weight = "odd")).message).toContain('The weights are "even"');
  expect(errorOf(() => engine.addScheme(makeWeight({ sex: [50, 50] }, { name: "cyl" }))).message).toContain(
    '"cyl"',
  );
  expect(errorOf(() => engine.append([{ sex: "F" }, null])).code).toBe("invalid-input");
  expect(errorOf(() => engine.append([{ sex: "F", even: 1 }])).message).toContain('"even"');
  expect(errorOf(() => engine.frequencies("sx")).message).toContain('"sex"');
  expect([engine.weight, engine.dataframe()]).toEqual(["even", before]);
});
