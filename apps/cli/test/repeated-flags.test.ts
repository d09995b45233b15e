import { describe, expect, test } from "vitest";
import { WEIGHTS, folderWith, weightsIn } from "./weigh.js";

const SEX = '{"sex": {"M": 48, "F": 52}}';
const AGE = '{"age": {"Y": 30, "O": 70}}';
const full = (parts: object) => JSON.stringify({ version: 1, targets: {}, ...parts });
const bySex = (segments: object, more = {}) => JSON.stringify({ segment_by: "sex", segments, ...more });
const oneLine = (text: string) => text.replace(/\s+/g, " ");

async function rake(files: Record<string, string>, flags: string) {
  const { stdout, stderr, status } = await folderWith({ "sex.json": SEX, "age.json": AGE, ...files }).run(
    `weigh rake survey.csv ${flags}`,
  );
  return { weights: weightsIn(stdout), stdout, stderr: oneLine(stderr), status };
}

describe("several files of targets", () => {
  test("combine, and a flag for tables applies to the table among them", async () => {
    const table = "variable,category,value,year\nage,Y,30,2\nage,O,70,2\nage,Y,50,1\nage,O,50,1\n";
    const both = await rake({ "age.csv": table }, "-t age.csv -t sex.json --targets-where year=2");
    expect(both.weights).toEqual(WEIGHTS);
    const neither = await rake({}, "-t age.json -t sex.json --targets-where year=2");
    expect(neither).toMatchObject({ status: 2, stderr: expect.stringContaining("does not apply") });
  });

  test("the later of two wins, with a warning that names both", async () => {
    const files = { "old.json": full({ targets: { Sex: { M: 90, F: 10 } } }) };
    const { weights, stderr } = await rake(files, "-t old.json -t age.json -t sex.json");
    expect(weights).toEqual(WEIGHTS);
    expect(stderr).toContain('Both "old.json" and "sex.json" give targets for "sex"');
  });

  test("one file's derive, merge and options serve another's targets", async () => {
    const files = {
      "a.json": full({ derive: { n: { from: "id", bins: { a: 1, b: 2, c: 4 } } }, options: { total: 60 } }),
      "b.json": full({ merge: { n: { low: ["a", "b"] } } }),
      "c.json": '{"n": {"low": 50, "c": 50}}',
    };
    expect((await rake(files, "-t a.json -t b.json -t c.json")).weights).toEqual([10, 10, 10, 15, 15]);
  });

  test("a mean joins the targets for levels", async () => {
    const { weights } = await rake({ "m.json": full({ means: { id: 3.4 } }) }, "-t m.json -t sex.json");
    expect(weights.reduce((sum, weight, row) => sum + weight * (row + 1), 0) / 5).toBeCloseTo(3.4, 6);
    expect(weights[3] + weights[4]).toBeCloseTo(2.6, 6);
  });

  test("segments join, and flat targets for their variable size them", async () => {
    const files = { "m.json": bySex({ M: JSON.parse(AGE) }), "f.json": bySex({ F: JSON.parse(AGE) }) };
    const { weights } = await rake(files, "-t sex.json -t m.json -t f.json");
    expect(weights).toEqual([0.36, 0.36, 1.68, 0.78, 1.82]);
  });

  test.each([
    [AGE, "targets for the whole sample, so they cannot be combined"],
    [JSON.stringify({ segment_by: "age", segments: { Y: JSON.parse(SEX) } }), 'has segments of "age"'],
    [bySex({ F: JSON.parse(AGE) }, { segment_targets: { F: 100 } }), 'leave "M" without one'],
  ])("what cannot combine with segments is an error: %s", async (other, message) => {
    const files = {
      "m.json": bySex({ M: JSON.parse(AGE) }, { segment_targets: { M: 100 } }),
      "x.json": other,
    };
    const { status, stderr } = await rake(files, "-t m.json -t x.json");
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  test("groups of one name join", async () => {
    const groups = (more: object) =>
      JSON.stringify({
        version: 1,
        groups: ["M", "F"].map((sex, k) => ({ name: sex, where: { sex }, share: [48, 52][k], ...more })),
      });
    const files = {
      "a.json": groups({ targets: { age: { Y: 1, O: 1 } } }),
      "b.json": groups({ targets: JSON.parse(AGE) }),
    };
    expect((await rake(files, "-t a.json -t b.json")).weights).toEqual([0.36, 0.36, 1.68, 0.78, 1.82]);
  });

  test("no file of targets is written over", async () => {
    expect((await rake({}, "-t sex.json -t age.json -o sex.json")).status).toBe(2);
  });

  test("a stream and a query take them too", async () => {
    const { run } = folderWith({ "sex.json": SEX, "age.json": AGE });
    for (const command of ["stream < survey.csv", "sql --dialect duckdb --table t"]) {
      const [two, one] = await Promise.all(
        ["-t sex.json -t age.json", "-t targets.json"].map((flags) => run(`weigh ${command} ${flags}`)),
      );
      expect(two).toMatchObject({ status: 0, stdout: one.stdout });
    }
  });
});

describe("a repeated flag", () => {
  test("keeps its last value, and warns", async () => {
    const { weights, stderr } = await rake(
      {},
      "-t targets.json --total 7 --total 5 --bounds 0,2 --bounds ,9 -q",
    );
    expect(weights).toEqual(WEIGHTS);
    expect(stderr).toContain(
      '--total is given 2 times, but takes one value. The last, "5", is used, and not "7"',
    );
    expect(stderr).toContain("--bounds is given 2 times");
  });

  test("is quiet where nothing is lost", async () => {
    const flags = "--total 5 --total 5.0 --missing-values a --missing-values b --where sex=M --where sex=F";
    expect(await rake({}, `-t targets.json -q ${flags}`)).toMatchObject({
      weights: WEIGHTS,
      stderr: expect.not.stringContaining("--"),
    });
  });

  test("crosses --by, --split, --strata and --psu as a column of the combinations would", async () => {
    const rows = Array.from({ length: 64 }, (_, k) => {
      const [a, b, c, d] = [k >> 5, (k >> 4) & 1, (k >> 3) & 1, (k >> 2) & 1];
      return [k % 4 === 0 || k % 7 === 1 ? "M" : "F", (k * k) % 11, a, b, `${a}|${b}`, c, d, `${c}|${d}`];
    });
    const { run } = folderWith({
      "survey.csv": ["sex,y,a,b,ab,c,d,cd", ...rows].join("\n"),
      "sex.json": SEX,
    });
    const estimates = async (flags: string) =>
      JSON.parse((await run(`weigh estimate survey.csv -t sex.json --column y --json ${flags}`)).stdout)
        .estimates;
    const crossed = await estimates(
      "--by a --by b --split a --split b --strata a --strata b --psu c --psu d",
    );
    expect(crossed).toHaveLength(4);
    expect(crossed).toEqual(await estimates("--by ab --split ab --strata ab --psu cd"));
  });
});

test.each([
  ["-t stored.json --where age=Y,O", "To keep that as well, add --where sex=M,F."],
  ["-t stored.json --household sex", "To keep that as well, add --household id --household age."],
  ["-t targets.json --by sex,age", "That is several columns."],
  ["-t targets.json --json --weight-column w", "--weight-column has no effect"],
])("%s is remarked on", async (flags, words) => {
  const options = { where: { sex: ["M", "F"] }, household: ["id", "age"] };
  const { stderr } = await rake({ "stored.json": full({ targets: JSON.parse(SEX), options }) }, flags);
  expect(stderr).toContain(words);
});

test("a flag taken for another's value is pointed out", async () => {
  const { stderr } = await rake({}, "-t targets.json --weight-column --closest");
  expect(stderr).toContain("--closest was taken as the value of --weight-column");
});
