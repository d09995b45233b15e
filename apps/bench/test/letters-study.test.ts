import { expect, test } from "vitest";
import { lettersStudy } from "../src/letters-study.js";

test("between regions of a clustered sample, the design's test keeps near 5% and the effective base does not", () => {
  const { rates } = lettersStudy(30).find(
    ({ isClustered, columns }) => isClustered && /regions/.test(columns),
  );
  expect(rates[0]).toBeGreaterThan(0.025);
  expect(rates[0]).toBeLessThan(0.08);
  expect(rates[1]).toBeGreaterThan(0.08);
});
