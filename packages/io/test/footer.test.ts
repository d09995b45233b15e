import { expect, test } from "vitest";
import { readTable, readTargets } from "../src/index.js";
import { openFile } from "../src/internal.js";
import { readSurvey } from "../src/read-table.js";
import { readReference, readTableTargets } from "../src/reference.js";
import { written } from "./binary-files.js";
import { failureOf, fileOf, plainColumns, weighted } from "./text-files.js";

const NUMBERED = "id,sex,spend\n1,F,10\n2,M,20\n3,F,30\n";
const NAMED = "id,sex,spend\nR_1a,F,10\nR_2b,M,20\nR_3c,F,30\n";

test.each([
  [NUMBERED, "Total,,60\n"],
  [NUMBERED, "Total,3,60\nAverage,,20\n\nFigures are provisional,,\n"],
  [NUMBERED, ",Grand total,60"],
  [NUMBERED, "\nFieldwork online,,\n"],
  [NUMBERED, "Source: a synthetic panel\n"],
  [NAMED, "Total,Total,60\n"],
  [NUMBERED, "Total,3 people,60\n"],
  [NAMED, ",,60\n"],
  [NAMED, "Mean,,20\n"],
  [NAMED, "* provisional,,\n,,\n"],
  [NAMED, "Exported on 3 May\n"],
])("totals and notes are not respondents: %j then %j", async (data, footer) => {
  const clean = await readTable(fileOf(data), { numeric: ["spend"] });
  for (const step of [1, 16, 4096]) {
    const survey = await readSurvey(fileOf(data + footer, "", step), { numeric: ["spend"] });
    expect(survey.table).toEqual(clean.table);
    expect(survey.issues).toMatchObject([{ severity: "warning", issueType: "footer-rows" }]);
  }
});

test.each([
  ["somebody who answered nothing", `${NUMBERED}4,,\n`],
  ["the same under a name", `${NAMED}R_d,,\n`],
  ["a longer name", `${NAMED}R de d,,\n`],
  ["somebody with no identifier", `${NAMED},,40\n`],
  ["a long answer and a blank", "sex,age\nF,1\nM,2\nX,3\nPrefer not to say,\n"],
  ["a middling answer and a blank", "rating,age\nGood,1\nPoor,2\nFair,3\nAverage,\n"],
  ["a count of those with no answer", "sex,count\nF,1\nM,2\nX,3\n,6\n"],
  ["a lettered identifier", `${NUMBERED}4b,,\n`],
  ["an answer that reads as a statistic", "rating,code\nGood,1\nPoor,2\nFair,4\nAverage,7\n"],
  ["a brand called Total", "brand,litres\nShell,30\nEsso,20\nBP,25\nTotal,400\n"],
  ["an answer that has come before", "brand,litres\nTotal,30\nEsso,20\nBP,25\nTotal,\n"],
  ["a long answer in a file of one column", "why\nPrice\nTaste\nHabit\nIt was the only one left\n"],
])("a last row is data if it is %s", async (_, text) => {
  expect(await readTable(fileOf(text))).toMatchObject({ rows: 4, issues: [] });
});

test("sums are known below more rows than are sampled", async () => {
  const rows = Array.from({ length: 1000 }, (_, i) => `${i},F,2\n`).join("");
  expect((await readTable(fileOf(`id,sex,spend\n${rows},,2000\n`))).rows).toBe(1000);
});

test("a file that is cut short is still refused", async () => {
  expect((await failureOf(readTable(fileOf(`${NAMED}R_d`)))).issues[0].issueType).toBe("ragged-row");
});

test.each([
  [0, 4],
  [2, 2],
  [9, 0],
])("a footer said to have %i rows leaves %i", async (footerRows, rows) => {
  const text = `${NUMBERED}\nTotal,,60\n`;
  expect((await readTable(fileOf(text), { footerRows })).rows).toBe(rows);
});

test("a table of targets may be told its footer too", async () => {
  const text = "variable,category,target\nsex,F,51\nsex,M,49\nchecked,by,2\n";
  const { scheme } = await readTargets(fileOf(text), { footerRows: 1 });
  expect(JSON.stringify(scheme)).not.toContain("checked");
});

test("a footer is written back, with no weight", async () => {
  expect(await weighted(`${NUMBERED}Total,,60\nSource: x\n`, [1, 2, 3])).toBe(
    "id,sex,spend,weights\n1,F,10,1\n2,M,20,2\n3,F,30,3\nTotal,,60,\nSource: x\n",
  );
});

test("a sheet's footer is found in the same way", async () => {
  const table = { id: [1, 2, "Total"], sex: ["F", "M", null], spend: [10, 20, 30] };
  const survey = await readTable(await written({ table }, "xlsx", []));
  expect(plainColumns(survey.table)).toEqual({ id: [1, 2], sex: ["F", "M"], spend: [10, 20] });
  expect(survey.issues[0].details).toContain("row 4");
});

test("a reference table loses its grand total, and warns of subtotals and second spellings", async () => {
  const read = async (rows: string) =>
    readReference(await openFile(fileOf(`area,sex,people\n${rows}`)), {
      columns: ["sex"],
      frequency: "people",
    });
  const { scheme } = await read("N,F,5\nN,M,4\nTotal,Total,9\n");
  expect(JSON.stringify(scheme)).not.toContain("Total");
  const { issues } = await read("N,F,5\nN,Total,5\nS,M,4\nS,f,1\n");
  expect(issues).toMatchObject([{ issueType: "target-total" }, { issueType: "similar-levels" }]);
});

test.each([
  ["area,M,F\nA,1,2\nB,3,4\nTotal,4,6\nSource: synthetic,,\n", undefined],
  ["area,M,F\nA,1,2\nB,3,4\nTotal,4,6\n", { area: "Total" }],
  ['[["area","M","F"],\n["A","1","2"],\n["B","3","4"]]', undefined],
])("a table with a column for each level counts everybody once: %j", async (text, where) => {
  const levels = ["M", "F"].map((level) => ({ variable: "sex", level, column: level }));
  const { scheme } = await readTableTargets(await openFile(fileOf(text)), { where }, levels);
  expect(scheme).toEqual({ sex: { M: 4, F: 6 } });
});
