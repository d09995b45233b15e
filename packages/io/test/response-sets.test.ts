import fs from "node:fs";
import { validateSchemeDict } from "@w/schemes";
import { IssueList, definitionOf, readVariable, toRim } from "@w/schemes/internal";
import { viewTable } from "@w/core/internal";
import { expect, test } from "vitest";
import { readTable } from "../src/index.js";

const fixture = (name) => fs.readFileSync(new URL(`fixtures/spss/${name}`, import.meta.url));
const text = (lines) => new TextEncoder().encode(lines.join("\n"));

/** Each row's choices, or its one answer. */
function answersOf(table, name) {
  const definition = definitionOf(toRim({ version: 1, targets: {} }));
  const { codes, labels, multi } = readVariable(
    { view: viewTable(table), issues: new IssueList() },
    definition,
    name,
  );
  return Array.from(codes, (code) =>
    multi ? multi.ticks[code]?.map((k) => multi.choices.labels[k]) : labels[code],
  );
}

// The sets and the values are those of fixtures/spss/survey.sps.
test.each(["$media", "MEDIA", "Media used"])("a set of dichotomies can be named as %s", async (name) => {
  const ticks = [["tv"], ["tv", "radio"], [], ["radio"], ["radio"]];
  expect(answersOf((await readTable(fixture("survey.sav"))).table, name)).toEqual(ticks);
  const { table } = await readTable(fixture("survey.zsav"), { columns: [name] });
  expect(Object.keys(table)).toEqual(["tv", "radio"]);
  expect(answersOf({ ...table }, name)).toEqual(ticks);
});

test("a set of categories has the labels of its codes as choices", async () => {
  const { table } = await readTable(fixture("survey.sav"));
  const distinct = answersOf(table, "$both").map((ticks) => [...new Set(ticks)].sort().join());
  expect(distinct).toEqual(["No,Yes", "Yes", "No", "No,Yes", "Yes"]);
});

const MONKEY = [
  "Respondent ID,Collector ID,Media - any?,,,Gender,,Rate these,",
  ",,TV,Radio - FM,Other (please specify),Male,Female,Price,Taste",
  "1,5,TV,Radio - FM,,Male,,Good,Bad",
  "2,5,,,podcasts,,Female,Bad,Bad",
  "3,5,,,,,,Good,Good",
  "4,5,TV,,papers,,Female,Good,Good",
];

test("a SurveyMonkey question is named as it stands, and whoever skipped it is missing", async () => {
  const { table } = await readTable(text(MONKEY));
  const other = "Other (please specify)";
  expect(answersOf(table, "Media - any?")).toEqual([["TV", "Radio - FM"], [other], undefined, ["TV", other]]);
  expect(answersOf(table, "gender")).toEqual(["Male", "Female", undefined, "Female"]);
});

test("a grid of ratings is not taken for ticks", async () => {
  const { table } = await readTable(text(MONKEY));
  const issues = validateSchemeDict(table, { "Rate these": { Price: 50 } }, { raiseError: false });
  expect(issues.map(({ issueType }) => issueType)).toEqual(["unclear-choice", "unclear-choice"]);
});
