// With this many different rows the solver works from a sample of them, which the small problems never reach.
import fc from "fast-check";
import { expect, test } from "vitest";
import { rake, tightestBounds } from "../src/index.js";
import { errorOf, sum } from "./helpers.js";

const ROWS = 20_000;
const noise = (row, v) => (1e4 * Math.abs(Math.sin(row + 7.3 * v))) % 1;
const column = (codeOf) => Int32Array.from({ length: ROWS }, (_, row) => codeOf(row));
const binary = (count) => Array.from({ length: count }, (_, v) => column((row) => 2 * noise(row, v)));

/** Columns of codes as a table, and the shares that they have under `weights` as its targets. */
function surveyOf(columns, weights) {
  const [table, scheme, total] = [{}, {}, sum(weights)];
  columns.forEach((codes, v) => {
    const shares = [];
    codes.forEach((code, row) => (shares[code] = (shares[code] ?? 0) + weights[row] / total));
    table[`v${v}`] = { codes, levels: shares.map((_, code) => `c${code}`) };
    scheme[`v${v}`] = Object.fromEntries(shares.map((share, code) => [`c${code}`, share]));
  });
  return { table, scheme };
}

/** Weights of raking's own form, which are therefore the only answer to the targets that they meet. */
const tilted = (columns, tilt, base = (row) => Number(row >= 0)) =>
  Array.from({ length: ROWS }, (_, row) =>
    columns.reduce(
      (weight, codes, v) => weight * Math.exp(tilt * Math.sin(3 * v + 2 * codes[row])),
      base(row),
    ),
  );

function expectWeights(actual, expected, tolerance = 1e-7) {
  const scale = ROWS / sum(expected);
  const errors = expected.map(
    (weight, row) => Math.abs(actual[row] - weight * scale) / (weight * scale || 1),
  );
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(tolerance);
}

test("rare levels, nearly identical variables, heavy weighting and base weights take few iterations", () => {
  const some = fc.constantFrom;
  const property = fc.property(
    some(0.5, 0.001),
    some(1, 0.01, 0),
    some(0.1, 0.8),
    some(0, 4),
    (rare, unlike, tilt, spread) => {
      const columns = binary(17);
      columns[0] = column((row) => Number(noise(row, 30) < rare));
      columns[2] = column((row) => columns[noise(row, 31) < unlike ? 2 : 1][row]);
      const baseWeight = Float64Array.from({ length: ROWS }, (_, row) => Math.exp(spread * noise(row, 32)));
      const expected = tilted(columns, tilt, (row) => baseWeight[row]);
      const { table, scheme } = surveyOf(columns, expected);
      const { weights, iterations } = rake(table, scheme, spread ? { baseWeight } : {});
      expectWeights(weights, expected);
      expect(iterations).toBeLessThan(25);
    },
  );
  fc.assert(property, { numRuns: 10 });
});

test("bounded weights are raking's, clipped", () => {
  const columns = binary(17);
  const expected = tilted(columns, 0.2).map((weight) => Math.min(Math.max(weight, 0.6), 1.5));
  const { table, scheme } = surveyOf(columns, expected);
  const mean = sum(expected) / ROWS;
  expectWeights(rake(table, scheme, { bounds: [0.6 / mean, 1.5 / mean] }).weights, expected);
});

test.each([600, 17_000])("a variable of %d levels is raked beside others", (levels) => {
  const columns = [column((row) => row % levels), ...binary(3)];
  const expected = tilted(columns, 0.4);
  const { table, scheme } = surveyOf(columns, expected);
  expectWeights(rake(table, scheme).weights, expected, 1e-6);
});

test("weights that must vanish are exactly 0, and the floor that is advised is 0", () => {
  // All of v0's level 1 is in v1's level 1. With equal targets for the two, the rest of the latter can have no weight.
  const columns = binary(17);
  columns[1] = column((row) => columns[0][row] | columns[1][row]);
  const expected = tilted(columns, 0.1, (row) => Number(columns[0][row] === columns[1][row]));
  const { table, scheme } = surveyOf(columns, expected);
  const { weights } = rake(table, scheme);
  expect(expected.every((weight, row) => (weight === 0) === (weights[row] === 0))).toBe(true);
  const { remedies } = errorOf(() => rake(table, scheme, { bounds: [0.1, Infinity] })).issues[0];
  expect(remedies[0].options.bounds).toEqual([0, Infinity]);
});

test("the tightest cap and floor are those of the level that needs them", () => {
  // The weights 1 and 3 follow one variable, so no others can be nearer their mean.
  const columns = binary(17);
  const weights = Array.from(columns[0], (code) => 1 + 2 * code);
  const { table, scheme } = surveyOf(columns, weights);
  const mean = sum(weights) / ROWS;
  const { lowestCap, highestFloor } = tightestBounds(table, scheme);
  expect(lowestCap).toBeCloseTo(3 / mean, 9);
  expect(highestFloor).toBeCloseTo(1 / mean, 9);
  const { remedies } = errorOf(() => rake(table, scheme, { bounds: [0.9, 1.1] })).issues[0];
  expect(rake(table, scheme, remedies[0].options).converged).toBe(true);
});

test("with too many levels for Newton's method, targets that disagree a little are met to a loose tolerance", () => {
  // The first 3,000 of 6,000 equal levels make up v1's level 0, so that is 50% and not 51%.
  const columns = [column((row) => row % 6000), column((row) => Number(row % 6000 >= 3000))];
  const { table, scheme } = surveyOf(
    columns,
    Array.from(columns[0], (code) => (code < 2000 ? 3 : 4)),
  );
  const { maxGap } = rake(
    table,
    { ...scheme, v1: { c0: 0.51, c1: 0.49 } },
    { tolerance: 1e-5, maxIterations: 100 },
  );
  expect(maxGap).toBeCloseTo(0.01 / 3000, 10);
});
