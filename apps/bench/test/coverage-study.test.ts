import { expect, test } from "vitest";
import { coverageStudy, isHonest } from "../src/coverage-study/study.js";

test("every situation can be estimated, and only subgroups in under 9 clusters are always warned of", () => {
  const warned = coverageStudy(2).filter(({ methods }) => methods.every((method) => method.warned === 1));
  expect(warned.map(({ title }) => title)).toEqual(
    [2, 3, 5].map((count) => `A subgroup in ${count} clusters`),
  );
});

test.each([
  [0.95, 0, true],
  [0.92, 0, false],
  [0.98, 0.5, false],
  [0.8, 1, true],
])("a coverage of %f, with %f of estimates warned of, is honest: %s", (covered, warned, expected) => {
  expect(isHonest({ title: "", methods: [{ covered, warned }] })).toBe(expected);
});
