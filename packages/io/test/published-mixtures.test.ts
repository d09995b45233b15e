import { describe, expect, test } from "vitest";
import type { ReadTargetsOptions } from "../src/index.js";
import { readWantedTargets } from "../src/reference.js";
import { failureOf, fileOf } from "./text-files.js";

/** Reads a table whose lines are separated by "|". */
const read = (lines: string, options: ReadTargetsOptions) =>
  readWantedTargets(fileOf(lines.replaceAll("|", "\n"), "t.csv"), options);
const errorOf = async (lines: string, options: ReadTargetsOptions) =>
  (await failureOf(read(lines, options))).issues[0];
const warningsOf = async (lines: string, options: ReadTargetsOptions) =>
  (await read(lines, options)).issues
    .filter(({ severity }) => severity === "warning")
    .map(({ issueType }) => issueType);
const [sex, age] = [
  ["Male", "Female"],
  ["18-34", "35+"],
];

describe("units", () => {
  test.each([
    "age,unit,value|18-34,Persons,300000|35+,Thousands,700",
    "Age,Unit,Value|18-24,Persons,100|25-34,Persons,200|35-54,Households,70|55+,Households,90",
    "Age,SCALAR_FACTOR,VALUE|18-24,units,100000|25-34,thousands,200|35+,units,700000",
    "Age,Male ('000),Female|18-34,490,510000|35+,700,720000",
    "Persons,|Age,Count|18-24,100000|25-34,200000||Thousands,|Age,Count|35-54,400|55+,300",
  ])("are not mixed in %s", async (table) => {
    expect((await errorOf(table, { want: { age } })).details).toMatch(/different units/);
  });

  test("get a warning where they differ between variables, or in rows that the user adds up", async () => {
    const long =
      "variable,level,unit,value|sex,Male,Persons,490|sex,Female,Persons,510|age,18-34,Households,30|age,35+,Households,70";
    expect(await warningsOf(long, { want: { sex, age } })).toEqual(["mixed-figures"]);
    const twice = "Age,Unit,Value|18-34,Persons,1000|35+,Persons,2000|18-34,Thousands,1|35+,Thousands,2";
    expect(await warningsOf(twice, { want: { age }, frequency: "Value" })).toEqual(["mixed-figures"]);
    expect((await errorOf(twice, { want: { age } })).details).not.toMatch(/frequency/);
  });

  test("are not read into the names of levels", async () => {
    expect(await warningsOf("City,Count|Thousand Oaks,3013|Miles,1011", { want: { City: [] } })).toEqual([]);
    const homes = "Home,Count|Households,900|Institutions,30";
    expect(await warningsOf(homes, { want: { Home: [] } })).toEqual([]);
  });
});

describe("places and dates", () => {
  test.each([
    ["region,age,count|North,18-24,100|North,25-34,200|South,35-54,400|South,55+,300", { age }],
    ["region,sex,count|North,Male,100|South,Female,200", { sex }],
    ["Quarter,Age,Count|2021Q1,18-34,100|2021Q2,35+,400", { age }],
    [
      "region,variable,level,count|North,sex,Male,90|North,sex,Female,110|South,age,18-34,80|South,age,35+,120",
      { sex, age },
    ],
  ])("are not mixed in %s", async (table, want) => {
    expect((await errorOf(table, { want })).issueType).toBe("choice-needed");
  });

  test("get a warning under a header that is not known", async () => {
    const table = "Maakond,age,count|Harju,18-24,100|Harju,25-34,200|Tartu,35-54,400|Tartu,55+,300";
    expect(await warningsOf(table, { want: { age } })).toEqual(["mixed-figures"]);
  });

  test("may change with the wanted places", async () => {
    const table = "Country,Region,count|England,North,100|England,South,200|Wales,East,400|Wales,West,310";
    expect(await warningsOf(table, { want: { Region: [] } })).toEqual([]);
  });
});

describe("bands of something else", () => {
  const bands = "|0-17,100|18-34,200|35-54,400|55+,300";

  test.each([
    ["Household income ($000),Count", "age"],
    ["Hours worked,Count", "age_group"],
    ["Age,Count", "income"],
  ])("under %s are refused for %s, and taken under their own name", async (header, name) => {
    expect((await errorOf(header + bands, { want: { [name]: age } })).issueType).toBe("other-quantity");
    const own = header.split(",")[0];
    const { scheme } = await read(header + bands, { want: { [own]: age } });
    expect(scheme).toEqual({ [own]: { "18-34": 200, "35+": 700 } });
  });

  test("get a warning where only the title speaks of them", async () => {
    const table = "Income band by sex|Sex,0-17,18-34,35+|Male,1,2,3|Female,4,5,6";
    expect(await warningsOf(table, { want: { age } })).toEqual(["other-quantity"]);
  });
});

describe("a first row of counts that look like years", () => {
  test.each([
    [",Male,Female|North,1987,2011|South,2500,2600", { North: 3998, South: 5100 }],
    ["Stage,Count|Year 1,1987|Year 2,2011", { "Year 1": 1987, "Year 2": 2011 }],
    ["18-24,1987|25+,2500", { "18-24": 1987, "25+": 2500 }],
  ])("is counted in %s", async (table, x) => {
    expect((await read(table, { want: { x: Object.keys(x) } })).scheme).toEqual({ x });
  });

  test("gets a warning where it may be either", async () => {
    const want = { x: ["South", "East"] };
    expect(await warningsOf("North,1987|South,2500|East,300", { want })).toEqual(["doubtful-header"]);
    expect(await warningsOf("Region,2021|South,2500|East,300", { want })).toEqual([]);
  });
});

test("a table's own levels leave out an 'of which', and a subtotal gets a warning", async () => {
  const origins = "Origin,Count|Total,1000|Native,800|Foreign,200|of which EU,120";
  expect((await read(origins, { want: { Origin: [] } })).scheme).toEqual({
    Origin: { Native: 800, Foreign: 200 },
  });
  const places = "Region,Count|England,3013|North,1011|South,2002|Wales,50";
  expect(await warningsOf(places, { want: { Region: [] } })).toEqual(["target-total"]);
});

test("choices in joined cells are not counted as if each cell were one answer", async () => {
  const people = "id,media,w|1,TV,1|2,TV;Web,1|3,Web,1|4,Web;Radio,1|5,Radio;TV,1|6,Radio,1";
  const options = { want: { media: ["TV", "Web"] }, frequency: "w" };
  expect((await errorOf(people, options)).issueType).toBe("joined-answers");
});
