// Holds each figure in the tables of docs/limits.md to the constants that enforce it.
import vm from "node:vm";
import { expect, test } from "vitest";
import { read } from "./code-blocks.js";

/**
 * The value of a constant in a package's source, which is read as text because few of them are exported.
 * For one that is a function, `parameters` gives the values to call it with.
 */
const constant = (file, name, parameters) => () => {
  const path = file.startsWith("cli/") ? `apps/${file}` : `packages/${file}`;
  const source = read(`${path.replace(/^\w+\/[\w-]+/, "$&/src")}.ts`);
  const definition = new RegExp(`const ${name}(?:: number)? = (?:.* => )?(.*);`).exec(source);
  if (!definition) throw new Error(`${file} no longer defines ${name}.`);
  return vm.runInNewContext(definition[1], parameters);
};

const totals = constant("calibrate/solver/problem", "MOST_TOTALS");
const schemeFile = constant("io/limits", "MOST_SCHEME_BYTES");

/** For each row of the page, by its first cell: the constant that enforces it, or all of them. */
const ENFORCED_BY = {
  "Levels of a variable that has targets or splits the data": constant("schemes/limits", "MOST_LEVELS"),
  "Different values in any other column of answers": constant("core/index-values", "MOST_VALUES"),
  "Targets in all segments and waves together": constant("schemes/bind/match-table", "MOST_TARGETS"),
  "Size of a scheme": [constant("schemes/limits", "MOST_BYTES"), schemeFile],
  "Depth of nesting in a scheme": [
    constant("schemes/limits", "MOST_NESTING"),
    constant("io/targets/document-errors", "MOST_DEPTH"),
  ],
  "Totals in one segment or wave": totals,

  "One record": constant("io/limits", "MOST_RECORD_BYTES"),
  "JSON that is one object": constant("io/json/open-json", "MOST_DOCUMENT_BYTES"),
  "Rows from which the delimiter and the header are judged": constant("io/grid/find-header", "SAMPLE_ROWS"),
  "Last rows that can be detected as a footer": constant("io/grid/footer", "MOST_GUESSED"),
  "Targets in the command's summary": constant("cli/print/summary", "MOST_MARGINS"),
  "Targets in a report": constant("report/page/page", "MOST_MARGINS"),

  "Size of a file once unpacked": constant("io/limits", "MOST_UNPACKED_BYTES"),
  "Unpacked size up to which a gzipped file is held in memory": constant(
    "io/packed/unpack",
    "MOST_HELD_BYTES",
  ),
  "Layers of packing": constant("io/packed/packing", "MOST_LAYERS"),
  "Rows in a written sheet": constant("io/xlsx/references", "MOST_ROWS"),
  "Columns in a written sheet": constant("io/xlsx/references", "MOST_COLUMNS"),
  "Characters in a cell of a written sheet": constant("io/xlsx/cell-text", "LONGEST_TEXT"),
  "Size of a written sheet before packing": constant("io/packed/zip-reader", "ELSEWHERE"),
  "Bytes in a text written to SPSS": constant("io/spss/layout", "MOST_TEXT_BYTES"),
  "Variables in a Stata file before format 119": constant("io/stata/layout", "mostVariables", {
    release: 118,
  }),
  "Variables in a Stata file of format 119": constant("io/stata/layout", "mostVariables", { release: 119 }),

  "Totals in one segment or wave, for linearised standard errors": totals,
  "Figures in one crosstab": constant("estimate/request/read-statistic", "MOST_FIGURES"),
  "Cells of the table in a test of independence": constant("estimate/independence", "MOST_CELLS"),
  "Figures that are linearised together, times clusters": constant(
    "estimate/variance/covariances",
    "MOST_TOTALS",
  ),
  "Differences from `--compare`, for one column": constant("cli/estimate/answer", "MOST_DIFFERENCES"),
  "Clusters that differ, times cells, for the jackknife": constant(
    "estimate/variance/pooled-jackknife",
    "MOST_WORK",
  ),
  "Bootstrap replicates": constant("estimate/sample/survey-options", "MOST_REPLICATES"),
  "Rows times replicates, when you ask for the replicate weights": constant(
    "estimate/variance/replicate-weights",
    "MOST_WEIGHTS",
  ),

  "Levels of one banner variable": constant("estimate/tables/banner", "MOST_LEVELS"),
  "Answers to one question": constant("estimate/tables/table-question", "MOST_ANSWERS"),
  "Columns in a book": constant("estimate/tables/read-book", "MOST_COLUMNS"),
  "Figures in a book": constant("estimate/tables/read-book", "MOST_FIGURES"),
  "Comparisons in a book": constant("estimate/tables/read-book", "MOST_COMPARISONS"),
  "Questions times rows times replicates": constant("estimate/tables/book-figures", "MOST_VISITS"),
  "Size of a `--spec` file": schemeFile,

  "Cells that `rakeSql` or `weigh sql` brings back": constant("sql/counting/counting-query", "MOST_CELLS"),
  "Bytes in a weighting query for ClickHouse": constant(
    "sql/weighting/clickhouse/clickhouse-weight",
    "LONGEST_QUERY",
  ),

  "Dimensions of a normaliser": constant("normalize/check-input", "MOST_DIMENSIONS"),
  "Size of a value fitted by a normaliser": constant("normalize/normalizer", "LARGEST_VALUE"),
  "Weight of a row fitted by a normaliser": constant("normalize/normalizer", "LARGEST_WEIGHT"),
  "Size of a mean or a value in an online raker": constant("online-rake/targets", "LARGEST_VALUE"),
  "Totals in an `OnlineRaker`": totals,
  "Levels of a variable in an online raker": constant("online-rake/targets", "MOST_LEVELS"),
  "Different numbers, or other answers, in a tracked column": constant(
    "online-rake/tracking/tracked-column",
    "MOST_LISTED",
  ),
};

const BYTES_IN = { MB: 2 ** 20, GB: 2 ** 30 };

const [, reference] = read("docs/limits.md").split("\n## Reference\n");
const rows = [...reference.matchAll(/^\|(.*?)\|(.*?)\|/gm)]
  .map(([, what, limit]) => ({ what: what.trim(), limit: limit.trim() }))
  .filter(({ what }) => what !== "What" && !what.startsWith("---"));

test("the page has a row for each of these constants, and no other", () => {
  expect(rows.map(({ what }) => what).sort()).toEqual(Object.keys(ENFORCED_BY).sort());
});

test.each(rows)("$what is limited to $limit", ({ what, limit }) => {
  const [figure, unit] = limit.replaceAll(",", "").split(" ");
  for (const valueOf of [ENFORCED_BY[what]].flat()) {
    // A size in bytes may fall a few short of its round figure, as the longest string does.
    if (unit) expect(valueOf() / BYTES_IN[unit]).toBeCloseTo(Number(figure), 4);
    else expect(valueOf()).toBe(Number(figure));
  }
});
