import fc from "fast-check";
import { expect, test } from "vitest";
import { rake, weightDataframe } from "../src/index.js";
import { expectClose, rowsOf, sharesOf, sum } from "./helpers.js";
import { answers, between, solvableSurvey, sources, targetsOf, uniform, withMeanOne } from "./synthetic.js";

const numRuns = Number(process.env.TEST_PROBLEMS ?? 100);
const forSurveys = (check) =>
  fc.assert(
    fc.property(sources, ({ start }) => {
      const next = start();
      check(solvableSurvey(next), next);
    }),
    { numRuns },
  );

const shuffled = (items, next) =>
  items
    .map((item) => [next(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
const mapColumns = (table, change) =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, change(column)]));

test("margins, means, bounds and households hold together", () => {
  forSurveys(({ table, names, scheme, options, witness }) => {
    const { weights, converged } = rake(table, scheme, options);
    expect(converged).toBe(true);
    expect(sum(weights) / weights.length).toBeCloseTo(1, 9);
    for (const zone of new Set(table.zone ?? [undefined])) {
      const keep = (i) => table.zone?.[i] === zone;
      for (const name of names)
        expectClose(
          Object.values(sharesOf(table[name], weights, keep)),
          Object.values(sharesOf(table[name], witness, keep)),
          1e-10,
        );
    }
    if (table.zone)
      expect(sharesOf(table.zone, weights).North).toBeCloseTo(scheme.targets.segment_targets.North, 9);
    if (table.income)
      expect(
        sum(table.income.map((x, i) => (x - scheme.means.income) * weights[i])) / weights.length,
      ).toBeCloseTo(0, 8);
    if (options.bounds)
      expect(weights.every((weight) => weight >= options.bounds[0] && weight <= options.bounds[1])).toBe(
        true,
      );
    if (table.home)
      expect(weights.every((weight, i) => weight === weights[table.home.indexOf(table.home[i])])).toBe(true);
  });
});

test("no other weights that meet the targets lie nearer the base weights", () => {
  forSurveys(({ table, scheme, options, witness }) => {
    const { weights } = rake(table, scheme, options);
    const own = table.base ?? witness.map(() => 1);
    const household = (i) => own.filter((_, k) => (table.home ? table.home[k] === table.home[i] : k === i));
    const base = withMeanOne(own.map((_, i) => sum(household(i)) / household(i).length));
    // The distance is convex, so at its minimum it cannot fall on the way to any other solution.
    const slope = (i) =>
      options.method === "linear" ? weights[i] / base[i] - 1 : Math.log(weights[i] / base[i]);
    expect(sum(witness.map((other, i) => slope(i) * (other - weights[i])))).toBeGreaterThan(-1e-6);
  });
});

test("the order of rows, variables and levels is irrelevant", () => {
  const reversed = (value) =>
    typeof value === "object"
      ? Object.fromEntries(
          Object.entries(value)
            .reverse()
            .map(([key, inner]) => [key, reversed(inner)]),
        )
      : value;
  forSurveys(({ table, scheme, options, witness }, next) => {
    const order = shuffled([...witness.keys()], next);
    const { weights } = rake(table, scheme, options);
    const moved = rake(
      mapColumns(table, (column) => order.map((i) => column[i])),
      reversed(scheme),
      options,
    );
    expectClose(
      moved.weights,
      order.map((i) => weights[i]),
      1e-7,
    );
  });
});

test("every shape of table gives the same weights", () => {
  forSurveys(({ table, scheme, options, witness }, next) => {
    const coded = (Codes) =>
      mapColumns(table, (column) => {
        const levels = shuffled([...new Set(column)], next);
        return {
          levels,
          codes: Codes.from(column, (value) =>
            (Codes === BigInt64Array ? BigInt : Number)(levels.indexOf(value)),
          ),
        };
      });
    const shapes = [
      rowsOf(table),
      ...[Array, Uint8Array, Int16Array, BigInt64Array].map(coded),
      mapColumns(table, (column) => (typeof column[0] === "number" ? Float64Array.from(column) : column)),
      mapColumns(table, (column) => column.map(String)),
      {
        numRows: witness.length,
        schema: { fields: Object.keys(table).map((name) => ({ name })) },
        getChild: (name) => table[name].values(),
      },
    ];
    const { weights } = rake(table, scheme, options);
    for (const shape of shapes) expectClose(rake(shape, scheme, options).weights, weights, 1e-8);
  });
});

test("the table, the scheme and the options are left unchanged", () => {
  forSurveys(({ table, scheme, options }) => {
    const typed = mapColumns(table, (column) => {
      const levels = [...new Set(column)];
      return typeof column[0] === "number"
        ? Float64Array.from(column)
        : { levels, codes: Uint8Array.from(column, (value) => levels.indexOf(value)) };
    });
    const inputs = [typed, rowsOf(table), scheme, options];
    const before = structuredClone(inputs);
    rake(typed, scheme, options).weights.fill(0);
    weightDataframe(inputs[1], scheme, options);
    expect(inputs).toEqual(before);
  });
});

function rakeRowByRow(table, scheme, base) {
  const weights = [...base];
  for (let sweep = 0; sweep < 25; sweep++) {
    for (const name in scheme) {
      const [column, targets] = [table[name], scheme[name]];
      const shares = sharesOf(column, weights);
      for (let i = 0; i < weights.length; i++) weights[i] *= targets[column[i]] / shares[column[i]];
    }
  }
  return withMeanOne(weights);
}

test.each([
  ["few cells", 3, 5],
  ["nearly as many cells as rows", 7, 4],
  ["no two rows alike", 14, 5],
  ["a variable beyond the dense limit", 2, 5200],
])("a large table with %s gets the weights of raking row by row", (_, variables, firstSize) => {
  const next = uniform(variables);
  const column = (size) => Array.from({ length: size > 100 ? 40_000 : 12_000 }, () => between(next, 1, size));
  const table = { v0: column(firstSize) };
  for (let v = 1; v < variables; v++) table[`v${v}`] = table.v0.map(() => between(next, 1, 4));
  const scheme = targetsOf(
    table,
    Object.keys(table),
    table.v1.map((level) => (level === 1 ? 3 : 1) * (0.5 + next())),
  );
  const baseWeight = table.v0.map(() => 1 + next());
  expectClose(
    rake(table, scheme).weights,
    rakeRowByRow(
      table,
      scheme,
      baseWeight.map(() => 1),
    ),
    1e-7,
  );
  expectClose(rake(table, scheme, { baseWeight }).weights, rakeRowByRow(table, scheme, baseWeight), 1e-7);
  if (firstSize < 100)
    expectClose(
      rake(table, scheme, { baseWeight, bounds: [1e-3, 1e3] }).weights,
      rakeRowByRow(table, scheme, baseWeight),
      1e-7,
    );
  else
    expect(() => rake(table, scheme, { bounds: [0.1, 9] })).toThrow(
      expect.objectContaining({ code: "limit" }),
    );
});

test("each wave gets the weights that it would get alone, and keeps its share of the base weight", () => {
  fc.assert(
    fc.property(sources, ({ start }) => {
      const next = start();
      const one = answers(next, 40, 3);
      const scheme = targetsOf(
        one,
        Object.keys(one),
        one.v0.map(() => 1 + next()),
      );
      const bases = [1, 5].map((scale) => one.v0.map(() => scale * (1 + next())));
      const table = {
        ...mapColumns(one, (column) => [...column, ...column]),
        wave: bases.flatMap((base, wave) => base.map(() => wave)),
      };
      const alone = bases.flatMap((baseWeight) => [
        ...rake(one, scheme, { baseWeight, total: sum(baseWeight) }).weights,
      ]);
      expectClose(
        rake(table, scheme, { by: "wave", baseWeight: bases.flat(), total: sum(bases.flat()) }).weights,
        alone,
        1e-7,
      );
    }),
    { numRuns: 50 },
  );
});
