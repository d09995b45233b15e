import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type ReadTargetsOptions, readTargets } from "../src/index.js";
import { readWantedTargets } from "../src/reference.js";
import { DOWNLOADS } from "./published-downloads.js";
import { LAYOUTS } from "./published-layouts.js";
import { EXPECTED, FIVES, WANT, count } from "./published-population.js";
import { failureOf, fileOf } from "./text-files.js";
import { workbookOf } from "./xlsx-files.js";

const read = (content: string | Uint8Array, options: ReadTargetsOptions, name = "t.csv") =>
  readWantedTargets(fileOf(content, name), options);
const schemeOf = async (content: string, options: ReadTargetsOptions) =>
  (await read(content, options)).scheme;
const errorOf = async (content: string, options: ReadTargetsOptions) =>
  (await failureOf(read(content, options))).issues[0];
const warningsOf = async (content: string, options: ReadTargetsOptions) =>
  (await read(content, options)).issues
    .filter(({ severity }) => severity === "warning")
    .map(({ issueType }) => issueType);
const sex = ["Male", "Female"];

describe.each(Object.entries({ ...LAYOUTS, ...DOWNLOADS }))("%s", (title, { name, pick, content }) => {
  // No figure of that table shows whether its points group thousands.
  const decimal = title.includes("(INE)") ? "," : undefined;

  test("gives the adults' sexes and ages", async () => {
    expect((await read(content, { want: WANT, pick, decimal }, name)).scheme).toEqual(EXPECTED);
  });

  test("gives either variable alone", async () => {
    expect((await read(content, { want: { age: WANT.age }, pick, decimal }, name)).scheme).toEqual({
      age: EXPECTED.age,
    });
    expect((await read(content, { want: { sex }, pick, decimal }, name)).scheme).toEqual({
      sex: { Male: count([0, 100], 0), Female: count([0, 100], 1) },
    });
  });

  test.runIf(pick)("asks for each pick that is left out, and its first choice is an answer", async () => {
    for (const left of pick ?? []) {
      const options = { want: WANT, pick: pick?.filter((each) => each !== left), decimal } as const;
      const { issues } = await failureOf(read(content, options, name));
      expect(issues.map(({ issueType }) => issueType)).toEqual(["choice-needed"]);
      const answer = issues[0].remedies?.find(({ label }) => label.includes(left));
      expect((await read(content, { ...options, ...answer?.options }, name)).scheme).toEqual(EXPECTED);
    }
  });
});

test("any bands on a table's edges are the sums of its people, whatever the order of its rows", async () => {
  const rows = [...FIVES, [0, 14], [15, 64], [65, 100]].map(
    ([from, to]) => `${to === 100 ? `${from}+` : `${from}-${to}`},${count([from, to])}`,
  );
  const edges = fc.uniqueArray(fc.integer({ min: 0, max: 17 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      edges,
      fc.shuffledSubarray(rows, { minLength: rows.length }),
      async (steps, shuffled) => {
        const starts = steps.map((step) => 5 * step).sort((a, b) => a - b);
        const bands = starts.map((from, k) => [from, (starts.at(k + 1) ?? 101) - 1] as const);
        const age = Object.fromEntries(
          bands.map((band) => [band[1] === 100 ? `${band[0]}+` : band.join("-"), count(band)]),
        );
        expect(
          await schemeOf(`Age,People\n${shuffled.join("\n")}\n`, { want: { age: Object.keys(age) } }),
        ).toEqual({ age });
      },
    ),
    { numRuns: 40, seed: 1 },
  );
});

const PROFILE = `Label,Estimate,Margin of Error,Percent
SEX AND AGE,,,
  Total population,1000,*****,1000
    Male,490,±5,49.0%
    Female,510,±5,51.0%
    Under 15 years,150,±5,15.0%
    15 to 19 years,100,±5,10.0%
    20 to 64 years,550,±5,55.0%
    65 years and over,200,±5,20.0%
    Median age (years),38.5,±1,(X)
    18 years and over,785,±5,785
      Male,380,±5,48.4%
      Female,405,±5,51.6%
RACE,,,
  Total population,1000,*****,1000
    White,700,±5,70.0%
    Asian,300,±5,30.0%
      Chinese,120,±5,12.0%
Race alone or in combination,,,
  Total population,1000,*****,1000
    White,750,±5,75.0%
    Asian,340,±5,34.0%
CITIZENS,,,
  Citizens of voting age,700,±5,700
    Male,340,±5,48.6%
    Female,360,±5,51.4%
`;
const PLACES =
  "place,age,people\nEngland,0-49,60\nEngland,50+,40\nWales,0-49,6\nWales,50+,5\nEngland and Wales,0-49,66\nEngland and Wales,50+,45\n";
const halves = { age: ["0-49", "50+"] };

describe("selecting", () => {
  test.each<[string, string, ReadTargetsOptions, object]>([
    ["sections are never added together", PROFILE, { want: { sex } }, { sex: { Male: 490, Female: 510 } }],
    [
      "sex counts the wanted ages, and a band may be a difference",
      PROFILE,
      { want: { sex, age: ["18-64", "65+"] } },
      { sex: { Male: 380, Female: 405 }, age: { "18-64": 585, "65+": 200 } },
    ],
    [
      "a variable's name chooses its section",
      PROFILE,
      { want: { race: ["White", "Asian"] } },
      { race: { White: 700, Asian: 300 } },
    ],
    [
      "a picked section leaves other variables alone",
      PROFILE,
      { want: { r: ["White", "Asian"], sex }, pick: "RACE" },
      { r: { White: 700, Asian: 300 }, sex: { Male: 490, Female: 510 } },
    ],
    [
      "levels take the user's names",
      PROFILE,
      { want: { g: ["1=Male", "2=weiblich"], race: ["All=White+Asian"] } },
      { g: { 1: 490, 2: 510 }, race: { All: 1000 } },
    ],
    [
      "a pick is matched whole",
      PLACES,
      { want: halves, pick: "england" },
      { age: { "0-49": 60, "50+": 40 } },
    ],
    [
      "where is a pick in one column",
      PLACES,
      { want: halves, where: { place: "Wales" } },
      { age: { "0-49": 6, "50+": 5 } },
    ],
    [
      "two picks of places are added",
      PLACES,
      { want: halves, pick: ["England", "Wales"] },
      { age: { "0-49": 66, "50+": 45 } },
    ],
    [
      "other margins count the wanted places",
      PLACES,
      { want: { place: ["England", "Wales"], age: ["50+"] } },
      { place: { England: 40, Wales: 5 }, age: { "50+": 45 } },
    ],
    [
      "a label stands for those that it starts",
      "Group,n\nWhite: Irish,3\nWhite: Other,4\nAsian: Indian,5\n",
      { want: { g: ["White", "Indian"] } },
      { g: { White: 7, Indian: 5 } },
    ],
    [
      "percentages serve where there are no counts",
      "Age,Percent\n0-49,61.5\n50+,38.5\n",
      { want: halves },
      { age: { "0-49": 61.5, "50+": 38.5 } },
    ],
    [
      "footnote marks and flags are dropped",
      "Age,Count\n0-49 [note 1],510 p\n50+*,20(e)\n",
      { want: halves },
      { age: { "0-49": 510, "50+": 20 } },
    ],
    [
      "bands may share their edges",
      "Age,Count\n0-25,1\n25-50,2\n50+,4\n",
      { want: halves },
      { age: { "0-49": 3, "50+": 4 } },
    ],
    [
      "counts that look like years are counts",
      "Age,Men,Women\n0-49,1990,2010\n50+,2001,2020\n",
      { want: { sex } },
      { sex: { Male: 3991, Female: 4030 } },
    ],
    [
      "ranges need not be ages",
      "Income,Age,Count\n$0-999,0-49,1\n$0-999,50+,2\n$1000+,0-49,4\n$1000+,50+,8\n",
      { want: { pay: ["0-999", "1000+"] } },
      { pay: { "0-999": 3, "1000+": 12 } },
    ],
    [
      "columns known only by code can be named",
      "NAME,B01001_002E,B01001_026E,state\nUpland,5,6,01\n",
      { want: { sex: ["Male=B01001_002E", "Female=B01001_026E"] } },
      { sex: { Male: 5, Female: 6 } },
    ],
    [
      "a heading may list settings",
      "geography,Sex: Males; Age: Age 0 to 49; measures: Value,Sex: Females; Age: Age 0 to 49; measures: Value,Sex: Males; Age: Age 50 and over; measures: Value,Sex: Females; Age: Age 50 and over; measures: Value\nUpland,1,2,4,8\n",
      { want: { sex, ...halves } },
      { sex: { Male: 5, Female: 10 }, age: { "0-49": 3, "50+": 12 } },
    ],
    [
      "sexes may be codes",
      "sex,age,n\n1,0-49,1\n1,50+,2\n2,0-49,4\n2,50+,8\n9,0-49,5\n9,50+,10\n",
      { want: { sex: ["Male=1", "Female=2"], ...halves } },
      { sex: { Male: 3, Female: 12 }, age: { "0-49": 5, "50+": 10 } },
    ],
    [
      "a grand total is not the last place's",
      "Region,Age,Male,Female\nNorth,0-49,1,2\n,50+,3,4\nSouth,0-49,5,6\n,50+,7,8\n,Total,16,20\n",
      { want: { sex }, pick: "South" },
      { sex: { Male: 12, Female: 14 } },
    ],
    [
      "a pick may name a band in other words",
      PROFILE,
      { want: { sex }, pick: "18+" },
      { sex: { Male: 380, Female: 405 } },
    ],
    [
      "a table's own bands are its narrowest",
      "Age,n\n0-49,3\n25-49,2\n0-24,1\n50+,4\n",
      { want: { age: [] } },
      { age: { "0-24": 1, "25-49": 2, "50+": 4 } },
    ],
    [
      "over 50 follows on from 49",
      "Age,n\n0-49,3\nOver 50,4\n",
      { want: halves },
      { age: { "0-49": 3, "50+": 4 } },
    ],
    [
      "the first column may hold figures",
      "Male,Female\n10,20\n",
      { want: { sex } },
      { sex: { Male: 10, Female: 20 } },
    ],
    [
      "a column is found by a part of its name",
      "receduc,n\nLow,1\nHigh,2\n",
      { want: { educ: [] } },
      { educ: { Low: 1, High: 2 } },
    ],
    [
      "a table's own bands include an open one",
      "age,n\nY_LT1,1\nY1,2\nY_OPEN,4\n",
      { want: { age: [] } },
      { age: { Y_LT1: 1, Y1: 2, "2+": 4 } },
    ],
    [
      "a band is split by year on request",
      "Age,Count\n15-19,100\n20+,500\n",
      { want: { age: ["18+"] }, prorate: true },
      { age: { "18+": 540 } },
    ],
  ])("%s", async (_, content, options, scheme) => {
    expect(await schemeOf(content, options)).toEqual(scheme);
  });

  test.each<[string, string, ReadTargetsOptions, string, string]>([
    [
      "two sections",
      PROFILE,
      { want: { r: ["White", "Asian"] } },
      "choice-needed",
      '"RACE" and "Race alone or in combination"',
    ],
    [
      "a level and its part",
      PROFILE,
      { want: { race: ["Asian", "Chinese"] } },
      "overlapping-levels",
      "counted twice",
    ],
    [
      "overlapping ranges",
      PROFILE,
      { want: { age: ["18-35", "35+"] } },
      "overlapping-levels",
      '"18-35" and "35+"',
    ],
    ["an edge inside a band", PROFILE, { want: { age: ["30+"] } }, "uncovered-range", "20 and 65"],
    [
      "an open band to split",
      PROFILE,
      { want: { age: ["70+"] }, prorate: true },
      "uncovered-range",
      "nearest edge is 65",
    ],
    [
      "an open band on a table that stops short",
      "Age,n\n15-39,5\n40-64,6\n",
      { want: { age: ["40+"] } },
      "uncovered-range",
      "below 65",
    ],
    ["a misspelt pick", PLACES, { want: halves, pick: "Englnd" }, "unknown-label", 'Did you mean "England"'],
    [
      "two dates",
      "Age,2021,2022\n0-49,1,2\n50+,3,4\n",
      { want: halves, pick: [2021, 2022] },
      "invalid-option",
      "different dates",
    ],
    [
      "dates with bands of their own",
      "Year,Age,n\n2011,0-49,1\n2021,50+,3\n",
      { want: halves },
      "choice-needed",
      '"2011" and "2021"',
    ],
    [
      "a label in two columns",
      "born,lives,Male,Female\nA1,A1,1,2\nA1,B1,3,4\nB1,A1,5,6\nB1,B1,7,8\n",
      { want: { sex }, pick: "A1" },
      "choice-needed",
      '"born=A1" and "lives=A1"',
    ],
    [
      "a seeming total that a part exceeds",
      "Age,N,Weighted N\n0-49,10,900\n50+,20,800\n",
      { want: halves },
      "choice-needed",
      '"N" and "Weighted N"',
    ],
    [
      "a seeming total that its parts do not fill",
      "Status,Male,Female\nResidents,10,20\nVisitors,5,6\n",
      { want: { sex } },
      "choice-needed",
      '"Residents" and "Visitors"',
    ],
    [
      "a place whose code reads as a count",
      "geo,Male,Female\nN,3,4\nS,5,6\n",
      { want: { sex } },
      "choice-needed",
      '"N" and "S"',
    ],
    [
      "numbered bands, one of which is the total",
      "AGEGRP,Male,Female\n0,3,7\n1,1,3\n2,2,4\n",
      { want: { sex } },
      "choice-needed",
      '"AGEGRP"',
    ],
    [
      "the year of a download",
      "Fetched on 2 May 2021\ndate,2020\n\nAge,n\n0-49,1\n50+,2\n",
      { want: halves, pick: 2021 },
      "unknown-label",
      'only "2020"',
    ],
    [
      "the year of a release",
      "Released in 2021\nAge,n\n0-49,1\n50+,2\n",
      { want: halves, pick: 2021 },
      "unknown-label",
      '"2021"',
    ],
    [
      "two dates with no year",
      "Quarter,Male,Female\nQ1,1,2\nQ2,3,4\n",
      { want: { sex }, pick: ["Q1", "Q2"] },
      "invalid-option",
      "different dates",
    ],
    [
      "bands that a spreadsheet made dates",
      "Age,n\n0-4,1\n05-Sep,2\n10+,3\n",
      { want: { age: ["0+"] } },
      "uncovered-range",
      'no band from 5 to under 10, and "05-Sep"',
    ],
    [
      "a table of both sexes only",
      "Sex,Age,n\nTotal,0-49,1\nTotal,50+,2\n",
      { want: { sex } },
      "unknown-label",
      'only "Total" in "Sex"',
    ],
    [
      "overlapping bands that are added as frequencies",
      "age,n\n0-49,1\n50+,5\n75+,2\n",
      { want: halves, frequency: "n" },
      "overlapping-levels",
      '"50+" and "75+"',
    ],
    [
      "two tables side by side",
      "Age,Male,Age,Male\n0-49,1,50+,2\n",
      { want: { age: ["0-49"] } },
      "repeated-target",
      "side by side",
    ],
    [
      "a first band with blank figures",
      "Age,Male,Female\n0-49,,\n50+,1,2\n",
      { want: { sex } },
      "invalid-target",
      "line 2",
    ],
    [
      "a last band with blank figures",
      "Age,Male,Female\n0-49,1,2\n50+,,\n",
      { want: { sex } },
      "invalid-target",
      "line 3",
    ],
    [
      "a block with no title",
      "Age,n\n0-49,5\n50+,6\n\nUrban\nAge,n\n0-49,1\n50+,2\n",
      { want: halves },
      "choice-needed",
      "no label there",
    ],
    ["a suppressed figure", "Age,n\n0-49,5\n50+,:\n", { want: halves }, "invalid-target", "line 3"],
    [
      "percentages of each column",
      "Age,Male %,Female %\n0-49,60,55\n50+,40,45\n",
      { want: { sex } },
      "invalid-target",
      "each row or column",
    ],
    [
      "a point that may group thousands",
      "Age;n\n0-49;1.200\n50+;900\n",
      { want: halves },
      "ambiguous-number",
      "1.200",
    ],
    [
      "a cross that the table lacks",
      PROFILE,
      { want: { sex, race: ["White"] }, cross: true },
      "unknown-label",
      "cannot be crossed",
    ],
  ])("stops at %s", async (_, content, options, issueType, words) => {
    const found = await errorOf(content, options);
    expect(found.issueType).toBe(issueType);
    expect(found.details).toContain(words);
  });

  test("warns where the table cannot give both margins for the same people", async () => {
    expect(await warningsOf(PROFILE, { want: { sex, age: ["20-64", "65+"] } })).toEqual([
      "different-populations",
    ]);
  });

  test("warns where unmarked figures come to 100 for every level", async () => {
    expect(await warningsOf("Age,Male,Female\n0-49,60,55\n50+,40,45\n", { want: { sex } })).toEqual([
      "target-total",
    ]);
  });

  test("says which cells of a workbook each target is made of", async () => {
    const book = await workbookOf({
      rows: [["People"], ["Age", "Male", "Female"], ["0-24", 1, 2], ["25-49", 4, 8], ["50+", 16, 32]],
    });
    const { sources, issues } = await readTargets(fileOf(book, "t.xlsx"), { want: halves, pick: "Female" });
    expect(sources?.[0]).toEqual({
      variable: "age",
      level: "0-49",
      value: 10,
      cells: [
        { sheet: "Data", row: 3, column: 3, labels: ["0-24", "Female"], value: 2, factor: 1 },
        { sheet: "Data", row: 4, column: 3, labels: ["25-49", "Female"], value: 8, factor: 1 },
      ],
    });
    expect(issues.map(({ details }) => details).join()).toContain(
      '"0-49" is 10, from rows 3 to 4 of column C',
    );
  });

  test("readTargets gives a cross as a scheme that derives it", async () => {
    const { scheme } = await readTargets(fileOf("Age,Male,Female\n0-49,1,2\n50+,3,4\n"), {
      want: { sex, ...halves },
      cross: true,
    });
    expect(scheme.toJSON()).toMatchObject({
      derive: { "sex|age": { cross: ["sex", "age"] } },
      targets: { "sex|age": { "Male|0-49": 1, "Male|50+": 3, "Female|0-49": 2, "Female|50+": 4 } },
    });
  });

  test("a pick without wanted variables is refused", async () => {
    expect((await failureOf(readTargets(fileOf(PLACES), { pick: "Wales" }))).message).toContain(
      "`pick` needs `want`",
    );
  });
});

describe("microdata", () => {
  const PEOPLE =
    "sex,age,degree,weight\nM,17,No,1\nM,34.5,No,2\nF,35,Yes,4\nF,80,NA,8\nF,999,No,16\nM,40,Yes,32\nF,35,,64\n";
  const age = ["18-34", "35+"];

  test("bands a column, leaves those outside the bands out of every margin, and makes no level of missing answers", async () => {
    const { scheme } = await read(PEOPLE, {
      want: { age, sex, degree: [] },
      cross: ["sex", "degree"],
      frequency: "weight",
    });
    expect(scheme).toMatchObject({
      targets: {
        age: { "18-34": 2, "35+": 108 },
        "sex|degree": { "Male|No": 2, "Male|Yes": 32, "Female|No": 16, "Female|Yes": 4 },
      },
    });
  });

  test("asks whether a column is the weight", async () => {
    const { remedies = [] } = await errorOf(PEOPLE, { want: { age } });
    const schemes = await Promise.all(
      remedies.map(({ options }) => schemeOf(PEOPLE, { want: { age }, ...options })),
    );
    expect(schemes).toEqual([{ age: { "18-34": 2, "35+": 108 } }, { age: { "18-34": 1, "35+": 4 } }]);
  });

  test("a column of measurements needs bands", async () => {
    const rows = Array.from({ length: 200 }, (_, k) => `${k}.5`).join("\n");
    expect((await errorOf(`income\n${rows}\n`, { want: { income: [] } })).issueType).toBe(
      "continuous-column",
    );
  });
});
