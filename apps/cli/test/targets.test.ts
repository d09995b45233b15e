import { expect, test } from "vitest";
import { folderWith, weightsIn } from "./weigh.js";

const FILES = {
  "wide.csv":
    'year,sex,age,n\n2020,M,Y,-666666666\n2021,M,Y,"1,000"\n2021,F,Y,2000\n2021,M,O,3000\n2021,F,O,4000\n',
  "long.csv": "year,variable,category,value\n2020,sex,M,1\n2020,sex,F,2\n2021,sex,M,3\n2021,sex,F,4\n",
  "acs.csv": "NAME,B1,Female\nOhio,5,6\nIowa,-999999999,8\n",
};
const WIDE = "weigh targets wide.csv --frequency n --where year=2021";

test.each([
  ["weigh targets survey.csv --columns sex,age", { sex: { F: 2, M: 3 }, age: { O: 2, Y: 3 } }],
  ["weigh targets survey.csv --columns sex --template", { sex: { F: null, M: null } }],
  [`${WIDE} --columns sex`, { sex: { F: 6000, M: 4000 } }],
  ["printf 'g\\nA\\n A \\n' | weigh targets - -c g", { g: { A: 2 } }],
  ["weigh targets long.csv --where year=2020", { sex: { M: 1, F: 2 } }],
  ["weigh targets acs.csv --where NAME=Ohio --levels sex=Male=B1,Female", { sex: { Male: 5, Female: 6 } }],
])("%s", async (script, scheme) => {
  expect(JSON.parse((await folderWith(FILES).run(script)).stdout)).toEqual(scheme);
});

test.each(["t.json", "t.yaml", "t.csv"])(
  "a segmented scheme written as %s weights a survey",
  async (name) => {
    const { stdout } = await folderWith(FILES).run(
      `${WIDE} -c sex --segment-by age -o ${name} && weigh rake survey.csv -t ${name}`,
    );
    expect(weightsIn(stdout)).toEqual([0.25, 0.25, 1.5, 1, 2]);
  },
);

test.each([
  ["weigh targets wide.csv -c sex --frequency n --where sex=M", /-666666666.*line 2/],
  ["weigh targets acs.csv --levels sex=B1,Female", /line 3 is "-999999999"/],
  ["weigh targets wide.csv -c sexx,age --where year=2021", /Did you mean "sex"/],
  [
    "weigh targets survey.csv -c sex --template -o t.csv && weigh rake survey.csv -t t.csv",
    /"F" on line 2 is blank/,
  ],
])("%s is refused by name", async (script, said) => {
  const { stderr, status } = await folderWith(FILES).run(script);
  expect([status, stderr]).toEqual([2, expect.stringMatching(said)]);
});

test("counting rows, as if --frequency were forgotten, is pointed out", async () => {
  expect((await folderWith(FILES).run("weigh targets wide.csv -c sex")).stderr).toMatch(
    /one person.*--frequency/,
  );
});

const PUBLISHED = {
  "table.csv":
    "People\n,2023,,2024,\nAge,Men,Women,Men,Women\nUnder 18,9,9,9,9\n18 to 49,1,2,3,4\n50 and over,5,6,7,8\n",
  "poll.csv": "sex,age\nM,18-49\nF,50+\nF,18-49\nM,50+\nF,Refused\n",
};

test("--for takes the levels from a survey, and the command says where each sum is from", async () => {
  const { stdout, stderr } = await folderWith(PUBLISHED).run(
    "weigh targets table.csv --for poll.csv -c sex,age --pick 2024",
  );
  expect(JSON.parse(stdout)).toEqual({ sex: { F: 12, M: 10 }, age: { "18-49": 7, "50+": 15 } });
  expect(stderr).toContain('"F" is 12, from lines 5 to 6 of column E');
});

test("crossed targets weight a survey", async () => {
  const { stdout } = await folderWith(PUBLISHED).run(
    "weigh targets table.csv --want sex=M,F --want age=18-49,50+ --cross --pick 2024 -o t.yaml && head -5 poll.csv > four.csv && weigh rake four.csv -t t.yaml --total 22",
  );
  expect(weightsIn(stdout).map(Math.round)).toEqual([3, 8, 4, 7]);
});

test.each([
  ["age,n\n18-64,8\n65+,2\n85+,1\n", "-c age --frequency n", '"65+" and "85+" overlap'],
  ["age,n\n18-64,8\n65+,2\n85+,1\n", "", '"65+" and "85+" overlap'],
  ["sex,age,n\nM,All ages,3\nM,Young,1\nM,Old,2\n", "-c sex --frequency n", '"All ages" are added'],
  ["sex,year,n\nM,2021,3\nM,2022,1\n", "-c sex --frequency n", '"2021" and "2022" are added'],
  [
    "label,n\nMale,3\nFemale,4\nCitizens,5\nMale,2\nOwners,1\n",
    "-c label --frequency n",
    "different sections",
  ],
  ["origin,n\nAsian,3333\nIndian,1111\nChinese,2222\nWhite,9001\n", "", '"Asian" seems to total'],
  ["sex\nMale\nNA\nFemale\n", "-c sex", '"NA" marks a missing answer'],
])("%j with %j is warned of", async (table, flags, words) => {
  const { stderr } = await folderWith({ "t.csv": table }).run(`weigh targets t.csv ${flags}`);
  expect(stderr.replace(/\s+/g, " ")).toContain(words);
});
