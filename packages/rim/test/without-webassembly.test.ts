import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { rake } from "../src/index.js";
import { answers, solvableSurvey, targetsOf, uniform } from "./synthetic.js";

const RAKE_EACH = `
  delete globalThis.WebAssembly;
  const { readFileSync } = await import("node:fs");
  const { rake } = await import(${JSON.stringify(new URL("../dist/index.js", import.meta.url))});
  const jobs = JSON.parse(readFileSync(0, "utf8"));
  console.log(JSON.stringify(jobs.map((job) => Array.from(rake(...job).weights))));
`;

function largeJob(variables: number) {
  const next = uniform(variables);
  const table = answers(next, 30_000, variables);
  const witness = Array.from({ length: 30_000 }, () => 0.5 + next());
  return [table, targetsOf(table, Object.keys(table), witness), {}];
}

test("an engine with no WebAssembly gives the same weights, to the last bit", () => {
  const small = Array.from({ length: 40 }, (_, seed) => solvableSurvey(uniform(seed)));
  const input = JSON.stringify([
    ...small.map(({ table, scheme, options }) => [table, scheme, options]),
    largeJob(6),
    largeJob(14),
  ]);
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", RAKE_EACH], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  const expected = JSON.parse(input).map((job) => Array.from(rake(...job).weights));
  expect(output.trim() === JSON.stringify(expected)).toBe(true);
});
