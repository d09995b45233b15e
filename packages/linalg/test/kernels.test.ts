import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { accurateSum, cholesky, dot, solveLower, solveLowerTransposed, weightedGram } from "../src/index.js";
import { pseudoInverse } from "../src/spectral.js";

const matrices = fc
  .tuple(fc.integer({ min: 10, max: 300 }), fc.integer({ min: 1, max: 8 }), fc.nat(1000))
  .map(([n, p, seed]) =>
    Matrix.zeros(n, p).apply(function (i, j) {
      this.set(i, j, (Math.sin(seed + i * (j + 1.3) + j * j) * 1e4) % 1);
    }),
  );
const flat = (matrix) => Float64Array.from(matrix.to1DArray());
const lower = (values, p) =>
  Matrix.from1DArray(
    p,
    p,
    values.map((value, k) => (k % p > k / p ? 0 : value)),
  );
const expectSame = (a, b) => expect(Matrix.sub(a, b).norm()).toBeLessThan(1e-9 * (1 + b.norm()));

test("the weighted Gram matrix is X' diag(w) X", () => {
  fc.assert(
    fc.property(matrices, (X) => {
      const weights = Float64Array.from({ length: X.rows }, (_, i) => i % 7);
      const out = new Float64Array(X.columns ** 2);
      weightedGram(
        X.transpose()
          .to2DArray()
          .map((column) => Float64Array.from(column)),
        weights,
        out,
      );
      expectSame(
        lower(out, X.columns),
        lower(
          flat(
            X.transpose()
              .mulRowVector([...weights])
              .mmul(X),
          ),
          X.columns,
        ),
      );
    }),
  );
});

test("the Cholesky factor rebuilds its matrix, finds its rank, and solves with it", () => {
  fc.assert(
    fc.property(matrices, fc.boolean(), (X, redundant) => {
      const rank = X.columns;
      if (redundant)
        X.addColumn(
          0,
          X.getColumn(0).map((x) => 1e3 * x),
        );
      const [A, p] = [X.transpose().mmul(X), X.columns];
      const factor = flat(A);
      expect(cholesky(factor, p, 1e-12)).toBe(rank);
      expectSame(lower(factor, p).mmul(lower(factor, p).transpose()), A);
      const b = A.mmul(Matrix.ones(p, 1));
      const x = flat(b);
      solveLower(factor, p, x);
      solveLowerTransposed(factor, p, x);
      expectSame(A.mmul(Matrix.columnVector([...x])), b);
    }),
  );
});

test("leading zeros in a row do not disturb the factor", () => {
  const a = Float64Array.of(4, 0, 0, 0, 9, 0, 0, 3, 5);
  cholesky(a, 3);
  expect([...a]).toEqual([2, 0, 0, 0, 3, 0, 0, 1, 2]);
});

test("the pseudo-inverse of a rank-one matrix is its transpose over its squared norm", () => {
  expectSame(
    Matrix.from1DArray(2, 2, pseudoInverse(Float64Array.of(1, 2, 3, 6), 2, 1e-12)),
    new Matrix([
      [1, 3],
      [2, 6],
    ]).div(50),
  );
});

test("the accurate sum keeps what plain addition loses", () => {
  expect(accurateSum([1, 1e100, 1, -1e100])).toBe(2);
  expect(accurateSum(new Float64Array(1e6).fill(0.1))).toBe(1e5);
  expect(accurateSum([1, Infinity])).toBe(Infinity);
});

test("the dot product sums products", () => {
  expect(dot(Float64Array.of(1, 2, 3), Float64Array.of(4, -5, 6))).toBe(12);
});

test("the factor of L L' is L, however many zeros its rows begin with", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { minLength: 9, maxLength: 24 }), (zeros) => {
      const p = zeros.length;
      const L = Matrix.zeros(p, p).apply(function (i, j) {
        this.set(i, j, i === j ? 2 : j < i && j >= zeros[i] ? Math.sin(i * j + 1) : 0);
      });
      const factor = flat(L.mmul(L.transpose()));
      cholesky(factor, p);
      expectSame(lower(factor, p), L);
    }),
  );
});
