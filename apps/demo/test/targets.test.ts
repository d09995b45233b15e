import { rake } from "@w/rim";
import { schemeFromDict } from "@w/schemes";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBands, textsOf, withBands } from "../src/draft/bands.js";
import { type Draft, EMPTY_DRAFT } from "../src/draft/draft.js";
import { withMerge, withPoolName, withSettings, withoutVariable } from "../src/draft/edits.js";
import { draftOf } from "../src/draft/from-scheme.js";
import { readGridPaste } from "../src/draft/grid.js";
import { sizedByCounts, withCross, withSegments } from "../src/draft/layout-edits.js";
import { cellsOf } from "../src/draft/paste.js";
import { profileRequestOf } from "../src/draft/profile-request.js";
import { markedInvented, readDraft, storable, withoutInvented } from "../src/draft/stored.js";
import { advanced, redone, undone } from "../src/draft/timeline.js";
import { schemeOf } from "../src/draft/to-scheme.js";
import { glanceAt } from "../src/worker/glance.js";
import { histogramOf } from "../src/worker/histogram.js";
import { OpenSurvey } from "../src/worker/open-survey.js";
import { profilesOf } from "../src/worker/scheme-profiles.js";

function load(scheme: Parameters<typeof schemeFromDict>[0]): Draft {
  const loaded = draftOf(schemeFromDict(scheme));
  return withSettings({ ...loaded, settings: EMPTY_DRAFT.settings }, loaded.settings);
}
const names = ({ lists }: Draft) =>
  lists.map(({ variable, set }) => (set ? `${variable} in ${set}` : variable));
const open = (text: string) => OpenSurvey.open(new File([text], "survey.csv"), {}, [], () => undefined);
const blank = (...levels: string[]) => levels.map((level) => ({ level, text: "" }));
const sex = { F: 510, M: 490 };

describe("bands", () => {
  const bands = (starts: string, end = "") => readBands({ starts, end }).bins.map(([name]) => name);

  test.each(["18, 35, 55", "18,35,55", "55 18 35 35", "18; 35; 55,", "18-34, 35-54, 55+"])(
    "%j are three bands",
    (starts) => {
      expect(bands(starts)).toEqual(["18-34", "35-54", "55+"]);
    },
  );

  test("thousands, decimals and a last end are read as they are meant", () => {
    expect(bands("0, 25,000, 50,000")).toEqual(["0-24999", "25000-49999", "50000+"]);
    expect(bands("18,5; 25")).toEqual(["18.5 to under 25", "25+"]);
    expect(bands("18,100")).toEqual([]);
    expect(bands("18 55", "74")).toEqual(["18-54", "55-74"]);
  });

  test.each([["18"], ["18, old"], ["18, 55", "40"]])("%j is refused", (starts, end = "") => {
    expect(readBands({ starts, end }).fault).toBeDefined();
  });

  test("any edges come back from their own text", () => {
    const edges = fc.uniqueArray(fc.integer({ min: -500, max: 200_000 }), { minLength: 2, maxLength: 8 });
    const property = fc.property(edges, (given) => {
      const { bins } = readBands({ starts: given.join(", "), end: "" });
      expect(bins.map(([, from]) => from)).toEqual(given.toSorted((a, b) => a - b));
      expect(readBands(textsOf(bins, 0)).bins).toEqual(bins);
    });
    fc.assert(property, { seed: 1 });
  });

  test("a new edge costs only the targets of the band that it cuts", () => {
    const draft = withBands(
      load({ age: { "18-34": 40, "35+": 60 } }),
      "age",
      readBands({ starts: "18 35 55", end: "" }).bins,
    );
    expect(draft.lists[0].entries.map(({ text }) => text)).toEqual(["40", "", ""]);
  });

  test("a column in bands still has its mean", () => {
    const draft = load({ version: 1, targets: { age: { "18-34": 50, "35+": 50 } }, means: { age: 41 } });
    const age = [20, 30, 50, 60];
    const { weights } = rake(
      { age },
      schemeOf(
        withBands(draft, "age", [
          ["18-34", 18],
          ["35+", 35],
        ]),
      ).scheme ?? {},
    );
    expect(age.reduce((sum, value, k) => sum + value * weights[k], 0) / 4).toBeCloseTo(41, 6);
  });

  test("a far-off code is counted in the histogram's last bar, and does not stretch it", async () => {
    const ages = [...Array.from({ length: 60 }, (_, k) => 18 + k), 999];
    const { start, counts, greatest } = await histogramOf(await open(["age", ...ages].join("\n")), "age", []);
    expect([start, counts.length, counts.at(-1), greatest]).toEqual([18, 60, 2, 999]);
  });
});

describe("cells pasted into a grid", () => {
  const axes = [
    ["Female", "Male"],
    ["18-34", "35-54", "55+"],
  ];
  const paste = (text: string) => {
    const pasted = readGridPaste(cellsOf(text), axes, [0, 0]);
    return pasted.kind === "texts" ? Object.fromEntries(pasted.texts) : pasted.kind;
  };

  test.each([
    ["figures alone", "1\t4\n2\t5\n3\t6"],
    ["a grid", "\tMale\tFemale\n18-34\t4\t1\n35-54\t5\t2\n55+\t6\t3"],
    ["a grid with no corner", "Male\tFemale\n18-34\t4\t1\n35-54\t5\t2\n55+\t6\t3"],
    [
      "a turned grid with totals",
      "Sex\t18 to 34\t35–54\t55 and over\tTotal\nfemale\t1\t2\t3\t6\nmale\t4\t5\t6\t15\nTotal\t5\t7\t9\t21",
    ],
    [
      "rows that name each sex once",
      "Sex\tAge\tn\nFemale\t18-34\t1\n\t35-54\t2\n\t55+\t3\nMale\t18-34\t4\n\t35-54\t5\n\t55+\t6",
    ],
  ])("%s fills it", (_, text) => {
    expect(paste(text)).toEqual({
      "Female|18-34": "1",
      "Female|35-54": "2",
      "Female|55+": "3",
      "Male|18-34": "4",
      "Male|35-54": "5",
      "Male|55+": "6",
    });
  });

  test.each(["1\t2\t3\n4\t5\t6", "Female\t18-34\t1\nFemale\t16-17\t2", "Male\t55+\t1\nMale\t55+\t2"])(
    "%j is refused",
    (text) => {
      expect(paste(text)).toBe("refused");
    },
  );
});

describe("edits", () => {
  test("a cross takes the place of its parts, and leaves another cross that shares one", () => {
    const list = { set: null, entries: [] };
    const one = withCross(load({ sex, age: { a: 1 }, edu: { b: 1 } }), ["sex", "age"], list);
    const two = withCross(one, ["edu", "sex"], list);
    expect([names(one), names(two)]).toEqual([
      ["sex|age", "edu"],
      ["sex|age", "edu|sex"],
    ]);
    expect(Object.keys(withoutVariable(two, "sex|age", null).derive)).toEqual(["edu|sex"]);
  });

  test("a variable leaves one country and stays in the other, and counts can size both", () => {
    const draft = withSegments(load({ sex }), "country", blank("UK", "FR"));
    expect(names(withoutVariable(draft, "sex", "UK"))).toEqual(["country", "sex in FR"]);
    expect(sizedByCounts(draft)?.lists[0].entries.map(({ text }) => text)).toEqual(["1000", "1000"]);
    expect(sizedByCounts(withoutVariable(draft, "sex", "UK"))).toBeUndefined();
  });

  test("a renamed level keeps its target", () => {
    const merged = withMerge(load({ edu: { a: 20, b: 30, c: 50 } }), new Map(), "edu", ["b", "c"]);
    const { margins } = rake(
      { edu: ["a", "b", "c"] },
      schemeOf(withPoolName(merged, merged.pools[0], "High")).scheme ?? {},
    );
    expect(margins.map(({ level, target }) => [level, target])).toEqual([
      ["a", 0.2],
      ["High", 0.8],
    ]);
  });

  test("the rarer options and the steps come back from their controls and from storage unchanged", () => {
    const options = {
      ratioBounds: [0.5, null],
      trim: [0.07, 0.93],
      select: 0.035,
      mergeBelow: 30,
      missing: "impute",
      seed: 7,
      referenceWeight: "w",
      where: { a: ["b"] },
    } as const;
    const scheme = {
      version: 1,
      nonresponse: { respondents: { s: ["ok"] }, model: ["x"] },
      propensity: { on: ["x"] },
      targets: { sex },
      options,
    };
    const draft = readDraft(JSON.parse(JSON.stringify(storable(load(scheme)))));
    expect(Object.keys(draft.otherOptions)).toEqual(["where"]);
    expect(schemeFromDict(schemeOf(draft).scheme ?? {}).toJSON()).toEqual(schemeFromDict(scheme).toJSON());
  });

  test("a weight for each row is never stored", () => {
    expect(
      JSON.stringify(storable(load({ version: 1, targets: { sex }, options: { baseWeight: [1234, 2] } }))),
    ).not.toContain("1234");
  });

  test("no invented figure survives being merged, copied to segments or made their sizes", () => {
    const example = markedInvented(load({ sex, edu: { a: 20, b: 30, c: 50 } }));
    const merged = withMerge(example, new Map(), "edu", ["a", "b", "c"]);
    for (const draft of [merged, withSegments(merged, "sex", merged.lists[0].entries)])
      expect(withoutInvented(draft)).toEqual(EMPTY_DRAFT);
  });

  test("undoing every edit gives the first state, and redoing them the last", () => {
    const property = fc.property(fc.array(fc.nat()), (states) => {
      const edited = states.reduce((line, state) => advanced(line, state), {
        past: [],
        present: -1,
        future: [],
      });
      const first = states.reduce(undone, edited);
      expect([first.present, states.reduce(redone, first)]).toEqual([-1, edited]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("the sample's counts", () => {
  const rows = ["UK,F,1,in", "UK,F,0,in", "UK,M,1,in", "FR,M,1,in", "FR,M,1,in", "FR,F,1,out"];

  test("are within each segment, and leave out rows that are filtered or have a base weight of 0", async () => {
    const flat = load({ version: 1, targets: { sex }, options: { baseWeight: "w", where: { scope: "in" } } });
    const request = profileRequestOf(withSegments(flat, "country", blank("UK", "FR")));
    const profiles = await profilesOf(await open(["country,sex,w,scope", ...rows].join("\n")), request);
    const counts = [null, "UK", "FR"].map((set) => profiles.get("sex")?.within?.get(set)?.counts);
    expect(counts).toEqual([
      [1, 3],
      [1, 1],
      [0, 2],
    ]);
  });

  test("a glance finds the answers at the end of a sorted file", async () => {
    const [{ answers }] = await glanceAt(await open(`country,n\n${"UK,1\n".repeat(5000)}FR,1\n`));
    expect(answers).toEqual(["UK", "FR"]);
  });
});
