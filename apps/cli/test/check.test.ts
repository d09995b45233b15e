import { expect, test } from "vitest";
import { folderWith } from "./weigh.js";

// One person of five must hold 65%, and so needs 3.25; each of the others gets 0.4375.
const FILES = { "survey.csv": "g\nA\nB\nB\nB\nB\n", "targets.json": '{"g": {"A": 65, "B": 35}}' };
const CHECK = "weigh check survey.csv -t targets.json";

test("the tightest bounds are rounded to the side on which they work, and nothing is written", async () => {
  const folder = folderWith(FILES);
  const { stdout, stderr, status } = await folder.run(CHECK);
  expect([status, stdout, folder.list()]).toEqual([0, "", ["survey.csv", "targets.json"]]);
  expect(stderr).toMatch(/Lowest cap +3\.25\nHighest floor +0\.437\n[^]*none +44\.1%[^]*can be met/);
});

test("bounds that cannot be met exit with 3, and still give those that can", async () => {
  const { stdout, status } = await folderWith(FILES).run(`${CHECK} --bounds 0,2 --json`);
  expect(status).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({
    feasible: false,
    lowestCap: expect.closeTo(3.25, 4),
    highestFloor: null,
  });
});

test("targets that conflict whatever the bounds exit with 3, and bad data with 2", async () => {
  expect((await folderWith({ "survey.csv": "sex,age\nM,Y\nF,O\n" }).run(CHECK)).status).toBe(3);
  expect((await folderWith({ "survey.csv": "sex\nM\nF\n" }).run(CHECK)).status).toBe(2);
});
