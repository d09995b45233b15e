import fc from "fast-check";
import { expect, test } from "vitest";
import { choleskyUpdate } from "../src/index.js";

const N = 4;
const vector = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: N, maxLength: N });

test("T'T is the sum of the outer products, at full rank or short of it", () => {
  fc.assert(
    fc.property(fc.array(vector, { maxLength: 8 }), (vectors) => {
      const t = new Float64Array(N * N);
      for (const v of vectors) choleskyUpdate(t, N, Float64Array.from(v));
      for (let i = 0; i < N; i++) {
        for (let j = 0; j < N; j++) {
          let product = 0;
          for (let k = 0; k < N; k++) product += t[k * N + i] * t[k * N + j];
          const expected = vectors.reduce((sum, v) => sum + v[i] * v[j], 0);
          expect(product).toBeCloseTo(expected, 10);
        }
      }
    }),
  );
});
