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
