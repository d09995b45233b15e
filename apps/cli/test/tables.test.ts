import fs from "node:fs";
import path from "node:path";
import { readTable } from "@w/io";
import { expect, test } from "vitest";
import { folderWith } from "./weigh.js";

/** Of 100 women 60 agree, and of 100 men 30. Women weigh 2, so 150 of 300 agree. */
const people = Array.from({ length: 200 }, (_, k) => {
  const isWoman = k < 100;
  const score = k % 100 < (isWoman ? 60 : 30) ? 4 + (k % 2) : 1;
  return [k + 1, isWoman ? "F" : "M", score, k < 10 ? "Isles" : "Main", isWoman ? 2 : 1];
});
const csvOf = (header, rows, delimiter = ",") =>
  [header, ...rows].map((row) => row.join(delimiter)).join("\n");
const POLL = csvOf(["id", "sex", "score", "area", "w"], people);
const TABLES = "weigh tables poll.csv --weight w --banner sex,area --net score:Agree=4,5";
const folder = (files = {}) => folderWith({ "poll.csv": POLL, ...files });

async function sheetOf(cwd, sheet) {
  const bytes = fs.readFileSync(path.join(cwd, "t.xlsx"));
  const { table } = await readTable(bytes, { format: "xlsx", sheet, headerRow: 4 });
  return Object.values(table).map((column) =>
    column.codes ? Array.from(column.codes, (code) => column.levels[code]) : Array.from(column),
  );
}

test("tables are printed with bases, nets and letters, and a notice names the columns left out", async () => {
  const { stdout, stderr, status } = await folder().run(TABLES);
  expect(status).toBe(0);
  expect(stderr).toContain('"id" (identifiers); "w" (weights)');
  expect(stdout.match(/^Table \d.*/gm)).toEqual(["Table 1. sex", "Table 2. score", "Table 3. area"]);
  expect(stdout).toMatch(/Unweighted base +200 +100 +100 +10\* +190\nEffective base +180 /);
  expect(stdout).toMatch(/Agree \(net\) +50\.0% +60\.0% +30\.0% +100\.0% +46\.4%\n +B\n/);
});

test("the workbook holds percentages, with their letters below", async () => {
  const { run, cwd } = folder();
  expect((await run(`${TABLES} -o t.xlsx`)).stderr).toContain('Wrote 3 tables of 5 columns to "t.xlsx".');
  const [names, total, women] = await sheetOf(cwd, "2 score");
  const row = names.indexOf("Agree (net)");
  expect([total[row], women[row], women[row + 1]]).toEqual(["50%", "60%", "B"]);
});

test("JSON is the library's list of tables, and CSV has a line for each figure", async () => {
  const { run, read } = folder();
  await run(`${TABLES} --questions score -o t.json && ${TABLES} --questions score -o t.csv`);
  const [{ question, rows }] = JSON.parse(read("t.json"));
  expect([question, rows[3].cells[1]]).toMatchObject(["score", { estimate: 0.6, above: ["B"] }]);
  expect(read("t.csv").trim().split("\n")).toHaveLength(1 + 4 * 5);
  expect(read("t.csv")).toMatch(/^score,score,Agree,net,sex,F,A,100,100,0\.6,0\.049\d+,B,$/m);
});

test("a spec gives the request, and flags replace its keys and add to its nets", async () => {
  const spec =
    "title: Wave 2\nbanner: [area]\nquestions: [score]\nlabels: {score: Do you agree?}\nnets: {score: {Low: [1]}}";
  const { stdout } = await folder({ "s.yaml": spec }).run(`${TABLES} --spec s.yaml`);
  for (const text of ["Wave 2", "Table 1. Do you agree?", "Low (net)", "Agree (net)", "sex"])
    expect(stdout).toContain(text);
});

test("a spec derives bands for a file's own weights, and flags add orders and answers to leave out", async () => {
  const spec =
    "banner: [half]\nquestions: [score]\nderive: {half: {from: id, bins: {First: 1, Second: 101}}}";
  const { stdout } = await folder({ "s.yaml": spec }).run(
    "weigh tables poll.csv --weight w --spec s.yaml --order half=Second --leave-out score=1",
  );
  expect(stdout).toContain('Base: all who answered, leaving out "1".');
  expect(stdout).toMatch(/Total +Second +First\n.*\nUnweighted base +90 +30 +60\n/);
});

test("a mean that counts a doubtful code says so in the book", async () => {
  const rows = people.map(([id]) => [id < 5 ? 999 : id % 40, 1]);
  const { run } = folder({ "poll.csv": csvOf(["hours", "w"], rows) });
  const warned = await run("weigh tables poll.csv --weight w");
  expect(warned.stdout).toContain("look like codes for no answer");
  expect(warned.stderr).toContain("--leave-out");
  expect((await run("weigh tables poll.csv --weight w --leave-out hours=999")).stdout).not.toContain(
    "look like codes",
  );
});

test("a spec in a code page that would be misread is refused", async () => {
  const spec = Buffer.from("title: \xd0\xe0\xe7\xe8 \xc2\xee\xeb\xe8", "latin1");
  expect((await folder({ "s.yaml": spec }).run(`${TABLES} --spec s.yaml`)).stderr).toContain(
    "Save it as UTF-8",
  );
});

test("a raked book says how it was weighted, and whether the targets were met", async () => {
  const { stdout } = await folder({ "t.json": '{"sex": {"F": 50, "M": 50}}' }).run(
    "weigh tables poll.csv -t t.json --json",
  );
  const { tables, notes, verdict } = JSON.parse(stdout);
  expect(tables[0].rows[0].cells[0]).toMatchObject({ estimate: 0.5, standardError: 0 });
  expect(notes[0].text).toMatch(/raking.*for sex.*All targets were met/);
  expect(verdict.status).toBe("met");
});

test("amounts with decimal commas get a mean", async () => {
  const rows = people.map(([id]) => [`${id},5`, "1,0"]);
  const { stdout } = await folder({ "poll.csv": csvOf(["spend", "w"], rows, ";") }).run(
    "weigh tables poll.csv --weight w",
  );
  expect(stdout).toMatch(/Mean +101\.0\n/);
});

test("users' text stays text in the workbook, the CSV and the page", async () => {
  const name = "=a/b[1]'&<i>";
  const rows = people.map((_, k) => [k % 2 ? "=1+1" : "<script>x</script>", 1]);
  const { run, read, cwd } = folder({ "poll.csv": csvOf([name, "w"], rows) });
  await run(
    `for e in xlsx csv html; do weigh tables poll.csv --weight w --banner "${name}" --title '</title>' -o t.$e; done`,
  );
  expect((await sheetOf(cwd, "1 =a b 1 &<i>"))[0]).toEqual(
    expect.arrayContaining(["=1+1", "<script>x</script>"]),
  );
  expect(read("t.csv")).not.toMatch(/(^|,)"?=/m);
  expect(read("t.html")).not.toMatch(/<script|<i>|<\/title>.*<\/title>/s);
});

test.each([
  ["--weight w --questions scor", /scor.*Did you mean "score"/],
  ["--weight w --net score:Top=5,6", /The net "Top" has an unknown level/],
  ["--weight w --net scor:Top=5", /--net names "scor"/],
  ["--weight w --net Top=5", /Write a question, a name and its levels/],
  ["--weight w --banner id", /id: This variable has 200 levels, and one in the --banner may have 100/],
  ["--weight bad", /bad: .*negative.*line 2/s],
  ["--weight gap", /gap: Weights are missing in 1 row/],
  ["--weight w --replicate-weights rep --replicate-type bootstrap", /"rep"/],
  ["--weight w --confidence 95", /--confidence must be above 0 and below 1/],
  ["--weight w --spec s.yaml", /s\.yaml: .*Did you mean "banner"/],
  ["--weight w -o t.pdf", /\.xlsx, \.html, \.csv, \.json or \.txt/],
  ["--weight w -o poll.csv", /would overwrite the input/],
])("%s is refused, and nothing is written", async (flags, message) => {
  const rows = people.map((row, k) => [...row, k ? 1 : -1, k ? 1 : ""]);
  const { run, list } = folder({
    "poll.csv": csvOf(["id", "sex", "score", "area", "w", "bad", "gap"], rows),
    "s.yaml": "baner: [sex]",
  });
  const { stderr, status } = await run(
    `weigh tables poll.csv ${flags}${flags.includes("-o") ? "" : " -o t.xlsx"}`,
  );
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(list().filter((file) => file.startsWith("t."))).toEqual([]);
});
