import { encodeColumn } from "@w/core/internal";
import { rake } from "@w/rim";
import { type SchemeDict, schemeFromDict } from "@w/schemes";
import { expect, test } from "vitest";
import { type Draft, EMPTY_DRAFT } from "../src/draft/draft.js";
import {
  withMerge,
  withRemedy,
  withSettings,
  withTexts,
  withVariable,
  withoutMerge,
} from "../src/draft/edits.js";
import { draftOf } from "../src/draft/from-scheme.js";
import { rowsOf } from "../src/draft/rows.js";
import { schemeOf } from "../src/draft/to-scheme.js";

const table = {
  sex: ["M", "M", "F", "F", "M", "F", "m ", "F"],
  // As SPSS has it: codes with labels.
  edu: { codes: [0, 1, 2, 0, 2, 1, 0, 0], levels: [1, 2, 3], labels: ["Low", "Mid", "High"] },
  twin: ["a", "a", "b", "b", "a", "b", "a", "b"],
};
const profiles = new Map(
  Object.entries(table).map(([name, column]) => {
    const { codes, levels, labels } = encodeColumn(column, name);
    const answers = levels.map((level, k) => ({
      name: level,
      label: labels?.[k] ?? level,
      count: codes.filter((code) => code === k).length,
    }));
    return [name, { answers, distinct: levels.length, blanks: 0 }];
  }),
);

function load(scheme: SchemeDict): Draft {
  const loaded = draftOf(schemeFromDict(scheme));
  return withSettings({ ...loaded, settings: EMPTY_DRAFT.settings }, loaded.settings);
}
const shown = (draft: Draft, k = 0) =>
  rowsOf(draft, draft.lists[k], profiles).map(({ label, text, count }) => [label, text, count]);
const weigh = (draft: Draft) => rake(table, schemeOf(draft).scheme ?? {});
const targets = (draft: Draft) =>
  weigh(draft).margins.map(({ level, target }) => [level, Math.round(100 * target)]);

const flat = { sex: { M: 48.125, F: 51.875 } };

test.each<[string, SchemeDict]>([
  ["flat", flat],
  ["listed", { edu: [20, 30, 50] }],
  ["segmented", { segment_by: "twin", segment_targets: { a: 1, b: 3 }, segments: { a: flat, b: flat } }],
  ["unsized", { segment_by: "twin", segments: { a: flat, b: flat } }],
  ["grouped", { version: 1, groups: [{ name: "A", where: { twin: ["a"] }, share: 2, targets: flat }] }],
  [
    "full",
    {
      version: 1,
      name: "w",
      derive: { age: { from: "years", bins: { young: null, old: 45 } } },
      merge: { edu: { Upper: ["Mid", "High"] } },
      targets: JSON.parse('{"__proto__": {"__proto__": 1, "b": 2}}'),
      means: { income: 1.234 },
      options: {
        bounds: [0.25, null],
        total: 1.125,
        missing: "keep",
        missingValues: ["No, never"],
        closest: true,
        baseWeight: [1, 2],
        tolerance: 1e-8,
      },
    },
  ],
])("a scheme that is %s comes back from the editor unchanged", (_, scheme) => {
  expect(schemeFromDict(schemeOf(load(scheme)).scheme ?? {}).toJSON()).toEqual(
    schemeFromDict(scheme).toJSON(),
  );
});

test("a new variable lists its answers, spellings together, and is left out until it has a target", () => {
  const draft = withVariable(EMPTY_DRAFT, "sex");
  expect(shown(draft)).toEqual([
    ["M", "", 4],
    ["F", "", 4],
  ]);
  expect(schemeOf(draft)).toEqual({ scheme: undefined, faults: [] });
});

test("targets that name codes show labels, beside the answers that have no target", () => {
  expect(shown(load({ edu: { 1: 60, 2: 40 } }))).toEqual([
    ["Low", "60", 4],
    ["Mid", "40", 2],
    ["High", "", 2],
  ]);
});

test.each([
  ["codes", { 1: 20.1, 2: 29.7, 3: 50.2 }],
  ["labels", { Low: 20.1, Mid: 29.7, High: 50.2 }],
])("merging adds targets given by %s, and splitting brings them back", (_, edu) => {
  const draft = load({ edu });
  const merged = withMerge(draft, profiles, "edu", ["Mid", "High"]);
  expect(shown(merged)).toEqual([
    ["Low", "20.1", 4],
    ["Mid + High", "79.9", 4],
  ]);
  expect(targets(merged)).toEqual([
    ["Low", 20],
    ["Mid + High", 80],
  ]);
  const all = withMerge(merged, profiles, "edu", ["Low", "Mid + High"]);
  expect(shown(all)).toEqual([["Low + Mid + High", "100", 8]]);
  expect(shown(withoutMerge(all, profiles, all.pools[0]))).toEqual(shown(draft));
});

test("a file's merge shows as one row, whose target can be typed over", () => {
  const draft = load({
    version: 1,
    merge: { edu: { Upper: [2, 3] } },
    targets: { edu: { Low: 20, Mid: 30, High: 50 } },
  });
  expect(shown(draft)).toEqual([
    ["Low", "20", 4],
    ["Upper", "80", 4],
  ]);
  const [list] = draft.lists;
  const typed = withTexts(draft, list, rowsOf(draft, list, profiles), new Map([["Upper", "60"]]));
  expect(targets(typed)).toEqual([
    ["Low", 25],
    ["Upper", 75],
  ]);
});

test.each<[string, SchemeDict]>([
  ["a low cap", { version: 1, targets: { edu: { 1: 10, 2: 30, 3: 60 } }, options: { bounds: [0, 1.9] } }],
  ["a conflict", { sex: { M: 50, F: 50 }, twin: { a: 30, b: 70 } }],
  ["an answer with no target", { edu: { Low: 50, Mid: 50 } }],
  ["a target with nobody in it", { sex: { M: 45, F: 45, X: 10 } }],
])("every remedy for %s gives weights", (_, scheme) => {
  const draft = load(scheme);
  expect.hasAssertions();
  try {
    weigh(draft);
  } catch (error) {
    for (const remedy of error.issues.flatMap(({ remedies = [] }) => remedies))
      expect(weigh(withRemedy(draft, profiles, remedy)).weights).toHaveLength(8);
  }
});

test("levels merged before any target is typed for them disturb nothing", () => {
  const draft = withMerge(withVariable(load(flat), "edu"), profiles, "edu", ["Mid", "High"]);
  expect(shown(draft, 1).map(([label]) => label)).toEqual(["Low", "Mid + High"]);
  expect(weigh(draft)).toEqual(weigh(load(flat)));
});

test("a box that holds no number is named, and there is no scheme", () => {
  const { scheme, faults } = schemeOf(withSettings(load(flat), { cap: "three" }));
  expect([scheme, faults.map(({ variable }) => variable)]).toEqual([undefined, ["Cap"]]);
});
