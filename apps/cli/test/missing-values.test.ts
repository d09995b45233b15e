import { expect, test } from "vitest";
import { TARGETS, folderWith } from "./weigh.js";

test("missing values can be one column's, and leave an age of 99 alone", async () => {
  const { run } = folderWith({
    "survey.csv": "age,sat\n30,1\n30,98\n99,3\n99,99\n",
    "targets.json": '{"age": {"18-64": 50, "65+": 50}}',
  });
  const { stdout } = await run(
    "weigh estimate survey.csv -t targets.json --column sat --missing-values sat=98,99 --json",
  );
  expect(JSON.parse(stdout)).toMatchObject({ estimates: [{ estimate: 2, n: 2, missing: 2 }] });
});

test.each(["-t targets.json --missing-values agee=99", "-t scheme.json"])(
  "a missing value for a column that is not there gets a warning: %s",
  async (flags) => {
    const scheme = `{"version": 1, "targets": ${TARGETS}, "options": {"missingValues": ["agee=99"]}}`;
    const { stderr } = await folderWith({ "scheme.json": scheme }).run(`weigh rake survey.csv ${flags}`);
    expect(stderr).toContain('names the column "agee", which the data does not have');
  },
);
