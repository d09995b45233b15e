import { expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { refusal, rows, table, targets } from "./samples.js";

const changed = (name, row, value) => ({ ...table, [name]: table[name].with(row, value) });
const design = surveyDesign(table, targets);

test.each([
  [
    "a stratum with one cluster",
    changed("stratum", 9, "Isles"),
    { strata: "stratum" },
    /stratum: The stratum "Isles" has one cluster.*Merge/,
  ],
  [
    "a filter that leaves one cluster",
    table,
    { psu: "wave", where: { wave: 1 } },
    /wave: The rows that are left to weight all lie in one cluster/,
  ],
  [
    "a sample of one cluster",
    { ...table, wave: rows.map(() => 1) },
    { psu: "wave" },
    /wave: The sample is a single cluster/,
  ],
  [
    "a row with no stratum",
    changed("stratum", 9, ""),
    { strata: "stratum" },
    /stratum is missing in 1 row.*row 10/,
  ],
  [
    "a row with no cluster",
    changed("psu", 9, "NA"),
    { psu: "psu", missingValues: ["NA"] },
    /cluster is missing in 1 row/,
  ],
  [
    "a cluster that splits a household",
    table,
    { psu: "vote", household: "home" },
    /vote: This column splits \d+ households, such as "\d+"/,
  ],
  [
    "a stratum that splits a household",
    table,
    { strata: "sex", household: "home" },
    /sex: This column splits/,
  ],
  ["a misspelt column", table, { strata: "stratun" }, /Did you mean "stratum"/],
  ["a misspelt option", table, { replicate: 9 }, /Did you mean "replicates"/],
  ["an unknown method", table, { variance: "taylor" }, /`variance` must be "linearized"/],
  ["a single replicate", table, { replicates: 1 }, /`replicates` must be a whole number from 2/],
  ["a fraction for a seed", table, { seed: 0.5 }, /`seed` must be a whole number/],
  ["options that are no object", table, "bootstrap", /Options must be an object/],
])("%s is refused by name", (_, data, options, message) => {
  const error = refusal(() => surveyDesign(data, targets, options));
  expect(error.code).toBe("invalid-input");
  expect(error.message).toMatch(message);
});

test.each([
  [
    "text in a number",
    () => design.mean("vote"),
    /vote: Expected finite numbers, but found "\w+".*`missingValues`/,
  ],
  ["a total of no known population", () => design.total("income"), /size of the population.*`total`/],
  [
    "a level that nobody gave",
    () => design.proportion("vote", "Yess"),
    /Nobody gave the answer "Yess". Did you mean "Yes"/,
  ],
  ["a proportion of no level", () => design.proportion("vote"), /needs a level/],
  ["a crosstab of one column", () => design.crosstab("vote"), /Expected a column's name, not undefined/],
  [
    "a domain of an unknown level",
    () => design.mean("income", { within: { sex: "X" } }),
    /sex: The domain is empty.*"F" and "M"/,
  ],
  [
    "a domain with nobody in it",
    () => design.mean("income", { within: { sex: "F", toldSex: "M" } }),
    /no row with a weight fits `within: {"sex":\["F"\],"toldSex":\["M"\]}`/,
  ],
  [
    "a domain with no answers",
    () => surveyDesign({ ...table, y: rows.map(() => null) }, targets).mean("y"),
    /y: .*none of the 240 rows/,
  ],
  ["a domain that is a list", () => design.mean("income", { within: ["F"] }), /`within` must list/],
  ["a domain of no levels", () => design.mean("income", { within: { sex: [] } }), /sex: `within` must list/],
  ["a confidence in percent", () => design.mean("income", { confidence: 95 }), /such as 0.95, not 95/],
  ["an unknown option", () => design.mean("income", { where: {} }), /no option "where"/],
  ["a crosstab of identifiers", () => design.crosstab("home", "income"), /limit is 10,000/],
])("%s is refused with a remedy", (_, ask, message) => {
  expect(refusal(ask).message).toMatch(message);
});

test("all problems are listed at once", () => {
  expect(refusal(() => surveyDesign(table, { sec: targets.sex }, { seed: "x", bounds: 3 })).message).toMatch(
    /^3 problems/,
  );
  expect(refusal(() => design.mean("incme", { confidence: 2, within: { sec: "F" } })).message).toMatch(
    /^3 problems/,
  );
});

test("faults in rows that do not count are no faults", () => {
  const outside = table.wave.indexOf(2);
  const data = { ...changed("income", outside, "refused"), stratum: table.stratum.with(outside, null) };
  const n = table.wave.filter((wave) => wave === 1).length;
  expect(surveyDesign(data, targets, { where: { wave: 1 }, strata: "stratum" }).mean("income").n).toBe(n);
  expect(surveyDesign(data, targets).mean("income", { within: { wave: 1 } }).n).toBe(n);
});

test("a code for a refusal is an ordinary number for a cluster", () => {
  expect(surveyDesign(table, targets, { psu: "home", missingValues: [99] }).degreesOfFreedom).toBe(119);
});

test("a row with no household is a cluster of its own", () => {
  const data = changed(
    "home",
    table.home.findIndex((home, row) => home === table.home[row + 1]),
    null,
  );
  for (const psu of [undefined, "home"])
    expect(surveyDesign(data, targets, { household: "home", psu }).degreesOfFreedom).toBe(120);
});

test("bootstrap options under another method are pointed out", () => {
  const { issues } = surveyDesign(table, targets, { variance: "jackknife", replicates: 50 });
  expect(issues).toMatchObject([{ issueType: "unused-option", severity: "warning" }]);
});

test("more totals than one solve takes are refused for linearising, and the bootstrap is offered", () => {
  const place = Array.from({ length: 10_002 }, (_, row) => row % 5001);
  const survey = surveyDesign({ place }, { place: Object.fromEntries(place.map((each) => [each, 1])) });
  const error = refusal(() => survey.mean("place"));
  expect(error.code).toBe("limit");
  expect(error.message).toContain('`variance: "bootstrap"`');
});

test("a jackknife of very many clusters is refused unless they are alike", () => {
  const many = { odd: [], base: [] };
  for (let row = 0; row < 40_000; row++) [many.odd[row], many.base[row]] = [row % 2, 1 + row / 1e5];
  const mean = (options) =>
    surveyDesign(many, { odd: [50, 50] }, { variance: "jackknife", ...options }).mean("base");
  const error = refusal(() => mean({ baseWeight: "base", bounds: [0.5, 2] }));
  expect(error.code).toBe("limit");
  expect(error.message).toContain('`variance: "bootstrap"`');
  // Equally spaced values have a standard deviation of their range over the root of 12.
  expect(mean({}).standardError).toBeCloseTo(0.4 / Math.sqrt(12 * 40_000), 6);
});

test("a mean warns of a code that is labelled as no answer, until it is declared missing", () => {
  const score = { codes: [0, 1, 0, 2], levels: [1, 4, 99], labels: ["Poor", "Good", "Don't know"] };
  const mean = (options) =>
    surveyDesign({ sex: ["F", "F", "M", "M"], score }, { sex: { F: 1, M: 1 } }, options).mean("score");
  expect(JSON.stringify(mean({}))).toMatch(/missing-code.*99 \(.*Don't know/);
  expect(JSON.stringify(mean({ missingValues: [99] }))).not.toMatch(/missing-code/);
  expect(mean({ missingValues: [99] }).estimate).toBeCloseTo(2, 12);
});
