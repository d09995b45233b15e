import fc from "fast-check";
import { expect } from "vitest";

export function expectClose(actual, expected, tolerance = 1e-9) {
  expect(Array.from(actual)).toEqual(
    Array.from<number, unknown>(expected, (value) =>
      expect.closeTo(value, -Math.log10(2 * tolerance * Math.max(1, Math.abs(value)))),
    ),
  );
}

export const totalsOf = (Xs, weights) =>
  Xs[0].map((_, j) => Xs.reduce((sum, row, i) => sum + row[j] * weights[i], 0));

/** Numbers from `low` to `high` in steps of a thousandth of that range. */
export const numbers = (low, high, length) =>
  fc.array(
    fc.noBias(fc.integer({ min: 0, max: 1000 })).map((k) => low + ((high - low) * k) / 1000),
    { minLength: length, maxLength: length },
  );

/** Synthetic rows with an intercept, and totals that some `g` from 0.5 to 2 meets. */
export const samples = fc
  .tuple(fc.integer({ min: 10, max: 40 }), fc.integer({ min: 1, max: 6 }))
  .chain(([n, p]) =>
    fc
      .tuple(
        fc.array(numbers(-2, 5, p), { minLength: n, maxLength: n }),
        numbers(1, 20, n),
        numbers(0.5, 2, n),
        numbers(0.5, 2, n),
      )
      .map(([rows, d, g, q]) => {
        const Xs = rows.map((row) => [1, ...row]);
        return {
          Xs,
          d,
          q,
          total: totalsOf(
            Xs,
            d.map((weight, i) => weight * g[i]),
          ),
        };
      }),
  );

export const methods = fc.constantFrom(
  { method: "linear" },
  { method: "raking" },
  { method: "truncated", bounds: [0.5, 2] },
  { method: "logit", bounds: [0.4, 2.2] },
);
