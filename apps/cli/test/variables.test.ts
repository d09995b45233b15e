import { expect, test } from "vitest";
import { folderWith } from "./weigh.js";

async function marginsOf(survey, targets) {
  const folder = folderWith({ "survey.csv": survey, "targets.json": JSON.stringify(targets) });
  const { stdout } = await folder.run("weigh rake survey.csv -t targets.json -o out.csv --json");
  return JSON.parse(stdout).margins.map(({ level, count }) => [level, count]);
}

test.each([
  ["decimal commas", "id;pay\n1;999,5\n2;1.000,5\n3;2.500\n"],
  ["commas between thousands", 'id,pay\n1,999.5\n2,"$1,000"\n3,"2,500.00"\n'],
])("numbers with %s are put in the bands that the targets name", async (_, survey) => {
  expect(await marginsOf(survey, { pay: { "Under $1,000": 40, "$1,000 or more": 60 } })).toEqual([
    ["Under $1,000", 1],
    ["$1,000 or more", 2],
  ]);
});

test("levels with decimal commas stay levels beside a band's own name", async () => {
  expect(await marginsOf("id;pints\n1;0,5\n2;2+\n", { pints: { "0,5": 40, "2+": 60 } })).toEqual([
    ["0,5", 1],
    ["2+", 1],
  ]);
});

test("weigh estimate gives the share who ticked each choice", async () => {
  const derive = { media: { multi: "media", separator: ";" } };
  const folder = folderWith({
    "survey.csv": "sex,media\nF,TV;Web\nF,Web\nF,TV\nM,TV\n",
    "targets.json": JSON.stringify({ version: 1, derive, targets: { sex: { F: 60, M: 40 } } }),
  });
  const { stdout } = await folder.run("weigh estimate survey.csv -t targets.json --column media --json");
  expect(JSON.parse(stdout).estimates).toMatchObject([
    { level: "TV", estimate: expect.closeTo(0.8, 9) },
    { level: "Web", estimate: expect.closeTo(0.4, 9) },
  ]);
});
