import fc from "fast-check";
import { expect, test } from "vitest";
import { codedDesign } from "../src/design/coded-design.js";
import { denseDesign } from "../src/design/dense-design.js";
import { pooledDesign } from "../src/design/pooled-design.js";
import { linear, logit, raking } from "../src/solver/distance.js";
import { roundedBound } from "../src/solver/rounded-bound.js";
import { smallestConflict } from "../src/solver/smallest-conflict.js";
import { solve } from "../src/solver/solve.js";
import { emptyTrial, evaluate } from "../src/solver/trial.js";
import { expectClose, totalsOf } from "./helpers.js";

test.each([
  ["linear", linear],
  ["raking", raking],
  ["logit", logit(0.3, 4)],
])("%s starts at 1 with slope 1, and its slope is its derivative", (_, { factor, slope }) => {
  expectClose([factor(0), slope(factor(0))], [1, 1]);
  for (const u of [-3, -0.4, 0.7, 2])
    expectClose([slope(factor(u))], [(factor(u + 1e-6) - factor(u - 1e-6)) / 2e-6], 1e-7);
  expect([factor(1e9), factor(-1e9)].every(Number.isFinite)).toBe(true);
});

function expectMatrix(design, Xs) {
  const weights = Float64Array.from(Xs, (_, i) => 1 + Math.sin(i));
  const multipliers = Float64Array.from(Xs[0], (_, j) => Math.cos(j));
  const [scores, totals, gram] = [Xs.length, design.size, design.size ** 2].map(
    (length) => new Float64Array(length),
  );
  design.apply(multipliers, scores.fill(9));
  design.totals(weights, totals.fill(9));
  design.gram(weights, gram);
  expectClose(
    scores,
    Xs.map((row) => row.reduce((sum, x, j) => sum + x * multipliers[j], 0)),
  );
  expectClose(totals, totalsOf(Xs, weights));
  for (let j = 0; j < design.size; j++) {
    expectClose(
      gram.subarray(j * design.size, j * design.size + j + 1),
      totalsOf(
        Xs,
        weights.map((w, i) => w * Xs[i][j]),
      ).slice(0, j + 1),
    );
  }
}

test("every design multiplies as its matrix does", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 6 }),
      fc.integer({ min: 1, max: 5 }),
      fc.constantFrom(6, 1200),
      (sizes, means, n) => {
        const factors = sizes.map((size, v) => ({
          size,
          codes: Uint8Array.from(
            { length: n },
            (_, i) => Math.floor(1e4 * Math.abs(Math.sin(i + 7 * v))) % size,
          ),
        }));
        const numeric = Array.from({ length: means }, (_, k) =>
          Float64Array.from({ length: n }, (_, i) => Math.sin(i * (k + 1))),
        );
        const rowOf = (i) => [
          ...factors.flatMap(({ size, codes }) =>
            Array.from({ length: size }, (_, k) => Number(codes[i] === k)),
          ),
          ...numeric.map((column) => column[i]),
        ];
        const Xs = Array.from({ length: n }, (_, i) => rowOf(i));
        expectMatrix(codedDesign(factors, numeric, n), Xs);
        expectMatrix(
          denseDesign(
            Xs[0].map((_, j) => Float64Array.from(Xs, (row) => row[j])),
            n,
          ),
          Xs,
        );
        const pairs = {
          starts: Int32Array.from({ length: n / 2 + 1 }, (_, k) => 2 * k),
          cells: Int32Array.from(Xs.keys()),
        };
        expectMatrix(
          pooledDesign(factors, numeric, n, pairs),
          Xs.slice(0, n / 2).map((row, k) => row.map((_, j) => (Xs[2 * k][j] + Xs[2 * k + 1][j]) / 2)),
        );
      },
    ),
    { numRuns: 25 },
  );
});

test("a start at the answer needs one iteration and no Gram matrix", () => {
  const factors = [Uint8Array.of(0, 0, 1, 1), Uint8Array.of(0, 1, 0, 1)].map((codes) => ({ codes, size: 2 }));
  const design = codedDesign(factors, [], 4);
  const targets = Float64Array.of(4, 6, 5, 5);
  const problem = {
    design,
    distance: raking,
    base: Float64Array.of(2, 3, 2, 4),
    targets,
    scales: targets.map(() => 10),
    mass: 10,
  };
  const control = { tolerance: 1e-11, maxIterations: 100 };
  const { status, multipliers } = solve(problem, control);
  expect(status).toBe("solved");
  const noGram = { ...problem, design: { ...design, gram: () => expect.unreachable() } };
  expect(solve(noGram, { ...control, start: multipliers })).toMatchObject({
    status: "solved",
    iterations: 1,
  });
});

test("raking many units finds the multipliers that the targets were made from", () => {
  const units = 12_000;
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 2, max: 9 }), { minLength: 5, maxLength: 16 }),
      fc.constantFrom(0, 0.5, 0.9),
      (sizes, alike) => {
        const noise = (i, v) => (1e4 * Math.abs(Math.sin(i + 7.3 * v))) % 1;
        const factors = sizes.map((size, v) => ({
          size,
          codes: Uint8Array.from(
            { length: units },
            (_, i) => size * noise(i, noise(i, v + 50) < alike ? -1 : v),
          ),
        }));
        const base = Float64Array.from({ length: units }, (_, i) => 0.5 + noise(i, 99));
        const expected = base.map(
          (d, i) =>
            d * Math.exp(factors.reduce((u, { codes }, v) => u + 0.4 * Math.sin(3 * v + codes[i]), 0)),
        );
        const design = codedDesign(factors, [], units);
        const targets = new Float64Array(design.size);
        design.totals(expected, targets);
        const problem = { design, base, targets, scales: targets, distance: raking };
        const { status, weights } = solve(problem, { tolerance: 1e-11, maxIterations: 200 });
        expect(status).toBe("solved");
        expectClose(weights, expected, 1e-8);
      },
    ),
    { numRuns: 12 },
  );
});

test("a member that is held at a bound counts once for each person that it stands for", () => {
  const members = {
    units: new Int32Array(3),
    base: Float64Array.of(0.25, 1, 4),
    people: Float64Array.of(2, 3, 5),
    low: 1,
    high: 6,
  };
  const base = Float64Array.of(2 * 0.25 + 3 * 1 + 5 * 4);
  const bounds = { lower: Float64Array.of(10), upper: Float64Array.of(60), members };
  const trial = emptyTrial(1);
  trial.scores[0] = Math.log(2);
  evaluate({ distance: raking, base, bounds }, trial);
  // Doubled, the weights are 0.5, 2 and 8. They are held to 1, 2 and 6, and only the second can still move.
  expectClose(trial.weights, [2 * 1 + 3 * 2 + 5 * 6]);
  expectClose(trial.slopes, [3 * 2]);
});

test("the conflict found is as small as the smallest there is", () => {
  const items = [0, 1, 2, 3, 4, 5, 6, 7];
  fc.assert(
    fc.property(
      fc.array(fc.subarray(items, { minLength: 1 }), { minLength: 1, maxLength: 4 }),
      (conflicts) => {
        const fails = (subset) =>
          conflicts.some((conflict) => conflict.every((item) => subset.includes(item)));
        const found = smallestConflict(items, 1, fails);
        expect([fails(found), found.length]).toEqual([
          true,
          Math.min(...conflicts.map(({ length }) => length)),
        ]);
      },
    ),
  );
});

test("a bound is rounded to the side on which it works", () => {
  expect([14 / 9, 3.25 + 1e-14, 1234.56789].map((cap) => roundedBound(cap, "up"))).toEqual([
    1.556, 3.25, 1234.568,
  ]);
  expect([24 / 35, 0.4 - 1e-15, 0.00123456].map((floor) => roundedBound(floor, "down"))).toEqual([
    0.685, 0.4, 0.00123,
  ]);
});
