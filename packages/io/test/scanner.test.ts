import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cellsOf } from "../src/csv/fields.js";
import { scanBlocks } from "../src/csv/scanner.js";
import { readTable, writeWeighted } from "../src/index.js";
import { readSurvey } from "../src/read-table.js";
import { failureOf, fileOf, plainColumns, textOf } from "./text-files.js";

const LINE_ENDS = ["\r\n", "\n", "\r"];
const judge = (text: string, delimiter: string): string[][] =>
  parse(text, { delimiter, record_delimiter: LINE_ENDS, relax_column_count: true });

async function scan(text: string, delimiter: string, step: number) {
  const records = [];
  for await (const block of scanBlocks(fileOf(text, "", step).chunks(), delimiter)) {
    for (let record = 0; record < block.count; record++)
      records.push({ cells: cellsOf(block, record), line: block.lines[record] });
  }
  return records;
}

const textOfUnits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'ab1é😀 ,;\t|""\n\r\'\\'), maxLength });
const delimiters = fc.constantFrom(",", ";", "\t", "|");
const steps = fc.constantFrom(1, 2, 3, 7, 64, 4096);
const field = fc
  .tuple(textOfUnits(6), fc.boolean())
  .map(([text, always]) => (always || /[",;\t|\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));

test("any valid file gives csv-parse's records, however it is cut into pieces", async () => {
  const rows = fc.array(
    fc.tuple(fc.array(field, { minLength: 1, maxLength: 5 }), fc.constantFrom(...LINE_ENDS)),
  );
  await fc.assert(
    fc.asyncProperty(rows, delimiters, steps, fc.boolean(), async (lines, delimiter, step, ended) => {
      const text = lines
        .map(([cells, end], i) => cells.join(delimiter) + (ended || i < lines.length - 1 ? end : ""))
        .join("");
      expect((await scan(text, delimiter, step)).map(({ cells }) => cells)).toEqual(judge(text, delimiter));
    }),
    { numRuns: 500 },
  );
});

test("arbitrary text gives csv-parse's records wherever it accepts it, and never depends on the pieces", async () => {
  const outcome = (promise: Promise<unknown>) => promise.catch((error: Error) => error.message);
  await fc.assert(
    fc.asyncProperty(textOfUnits(16), delimiters, steps, async (text, delimiter, step) => {
      const whole = await outcome(scan(text, delimiter, 4096));
      expect(await outcome(scan(text, delimiter, step))).toEqual(whole);
      const expected = await outcome(Promise.resolve().then(() => judge(text, delimiter)));
      if (Array.isArray(expected)) expect(whole).toMatchObject(expected.map((cells) => ({ cells })));
    }),
    { numRuns: 1500 },
  );
});

test("a table is read as csv-parse reads it, and written back with only the weights added", async () => {
  const row = fc.tuple(
    fc.array(field, { minLength: 2, maxLength: 2 }),
    fc.constantFrom(...LINE_ENDS),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(row), delimiters, steps, async (rows, delimiter, step) => {
      const lines = [["id", "a", "b"], ...rows.map(([cells], i) => [i, ...cells])].map((cells) =>
        cells.join(delimiter),
      );
      const ends = ["\n", ...rows.map(([, end]) => end)];
      const text = lines.map((line, i) => line + ends[i]).join("");
      const survey = await readSurvey(fileOf(text, "", step), { delimiter, decimal: "." });
      const expected = judge(text, delimiter).slice(1);
      expect(plainColumns(survey.table).b).toEqual(
        expected.map((cells) => (cells[2].trim() === "" ? null : cells[2])),
      );
      const weights = rows.map(([, , weight]) => weight);
      const added = ["weights", ...weights];
      expect(await textOf(writeWeighted(survey, weights))).toBe(
        lines.map((line, i) => line + delimiter + added[i] + ends[i]).join(""),
      );
    }),
    { numRuns: 100 },
  );
});

test("a record's line counts the line ends inside earlier cells", async () => {
  expect((await scan('a\r\n"b\r\nc\nd"\re\n', ",", 3)).map(({ line }) => line)).toEqual([1, 2, 5]);
});

test("quotation marks inside a cell are kept, and spaces outside its quotes are not", async () => {
  const [{ cells }] = await scan('5" nail, "a, b" ,"Yes" I said', ",", 2);
  expect(cells).toEqual(['5" nail', "a, b", '"Yes" I said']);
});

test.each(['id,a\n1,"x\n2,y\n', 'id,a\n1,"x\n2,y\n3,"z"\n'])(
  "a stray quotation mark never swallows rows: %j",
  async (text) => {
    expect((await failureOf(readTable(fileOf(text)))).message).toMatch(/line 2 .*never closed/);
  },
);

test("a record of more than 16 MB is refused as a limit", async () => {
  const error = await failureOf(readTable(fileOf(`id,a\n1,"${"x".repeat(17 * 2 ** 20)}"\n`)));
  expect([error.code, error.message]).toEqual(["limit", expect.stringContaining("line 2")]);
});

test("many distinct answers and weights survive the growth of every table", async () => {
  const ids = Array.from({ length: 70_000 }, (_, i) => `r${(i * 7919) % 50_000}`);
  const survey = await readTable(fileOf(`id\n${ids.join("\n")}\n`, "", 50_000));
  expect(plainColumns(survey.table).id.join()).toBe(ids.join());
  const weights = ids.map((_, i) => 1 / (1 + (i % 40_000)));
  expect(await textOf(writeWeighted(survey, weights))).toBe(
    `id,weights\n${ids.map((id, i) => `${id},${weights[i]}\n`).join("")}`,
  );
});
