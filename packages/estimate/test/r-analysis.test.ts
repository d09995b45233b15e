import fs from "node:fs";
import { expect, test } from "vitest";
import { designFromWeights, surveyDesign } from "../src/index.js";
import { table, targets } from "./samples.js";

const { columns, cases } = JSON.parse(
  fs.readFileSync(new URL("fixtures/analysis.json", import.meta.url), "utf8"),
);
const data = { ...table, ...columns };

test.each(cases)("with $name, the figures are those of R's survey", ({ raked, options, expected }) => {
  const design = raked
    ? surveyDesign(data, targets, { ...options, baseWeight: "base", total: 5000 })
    : designFromWeights(data, { ...options, weight: "base" });
  const [men, women] = ["M", "F"].map((sex) => design.mean("income", { within: { sex } }));
  const actual = {
    mean: design.mean("income"),
    count: design.count("vote", "Yes"),
    ratio: design.ratio("spend", "income"),
    quartile: design.quantile("untied", 0.25),
    lead: design.difference(design.proportion("vote", "Yes"), design.proportion("vote", "No")),
    gap: design.difference(men, women),
    test: design.independence("vote", "age"),
  };
  expect(Object.keys(expected).length).toBeGreaterThan(5);
  for (const [name, figure] of Object.entries(expected)) {
    for (const [key, value] of Object.entries(figure))
      [value]
        .flat()
        .forEach((each, k) =>
          expect.soft([actual[name][key]].flat()[k] / each, `${name} ${key}`).toBeCloseTo(1, 6),
        );
  }
});
