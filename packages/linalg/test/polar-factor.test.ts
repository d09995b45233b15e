import { expect, test } from "vitest";
import { polarFactor } from "../src/spectral.js";

test.each([1, 1e-100, 1e100])(
  "a rotation is recovered from its product with a stretch of size %s",
  (size) => {
    // [[0.6, -0.8], [0.8, 0.6]] times [[2, 1], [1, 3]].
    const product = Float64Array.from([0.4, -1.8, 2.2, 2.6], (value) => value * size);
    const rotation = polarFactor(product, 2);
    [0.6, -0.8, 0.8, 0.6].forEach((value, i) => expect(rotation[i]).toBeCloseTo(value, 13));
  },
);
