import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { planCounting } from "../src/counting/counting-query.js";
import { readJob } from "../src/job.js";
import { rakeSavedCounts } from "../src/rake-saved-counts.js";

// The first release's query, run in DuckDB on five rows. For the other engines, the same counts have
// that release's stamp and the engine's names for the types. This fixture is never edited.
const SAVED = readFileSync(new URL("fixtures/first-release-counts.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const DOUBTFUL = ["DECIMAL(38,20) 50.1", "real 50.1", "Decimal(9, 2) 50"];
const isDoubtful = ({ type, edge }) => DOUBTFUL.includes(`${type} ${edge}`);

function rakeSaved({ dialect, edge, rows }) {
  const scheme = {
    version: 1,
    derive: { age: { from: "years", bins: { young: 18, old: edge } } },
    targets: { age: { young: 50, old: 50 }, sex: { M: 50, F: 50 } },
  };
  const job = readJob({ dialect, table: "survey" }, scheme, { baseWeight: "d" });
  return rakeSavedCounts(job, planCounting(job, { textColumns: [] }), rows).result;
}

test.each(SAVED.filter((each) => !isDoubtful(each)))(
  "the first release's counts of $dialect $type, cut at $edge, still rake",
  (saved) => {
    // The base weights add up to 2 in each of the four cells, so they meet the targets as they are.
    expect(rakeSaved(saved).summary).toMatchObject({
      rows: 5,
      min: expect.closeTo(5 / 8),
      max: expect.closeTo(10 / 8),
    });
    expect(() => rakeSaved({ ...saved, edge: 55 })).toThrow("Count again");
  },
);

test.each(SAVED.filter(isDoubtful))(
  "its counts of $dialect $type, cut at $edge, may be wrong and are refused",
  (saved) => {
    expect(() => rakeSaved(saved)).toThrow("Count again");
  },
);
