import fc from "fast-check";
import { expect, test } from "vitest";
import { rake } from "../src/index.js";

const SEXES = ["F", "M"];
const halves = { sex: { F: 45, M: 55 } };
const nonresponse = { respondents: { status: "yes" }, classes: ["area"] };

/** 120 people, of whom the first 60 respond and the others as `responds` says. Nonrespondents have no answers. */
function frameOf(responds) {
  return responds.map((answer, k) => {
    const known = { area: "ABC"[k % 3], wave: k % 5 < 2 ? "May" : "June", base: 1 + (k % 7) };
    const answers = {
      sex: SEXES[k % 2],
      told: k % 11 ? SEXES[k % 2] : null,
      years: 18 + ((k * 7) % 60),
      media: ["TV", "TV;Web", "Web", "Web"][k % 4],
    };
    return k < 60 || answer ? { ...known, ...answers, status: "yes" } : { ...known, status: "no" };
  });
}

/** Each respondent, with their base weight times their class's weight over that of its respondents. */
function adjustedByHand(frame) {
  const weightOf = (rows) => rows.reduce((total, { base }) => total + base, 0);
  const respondents = frame.filter(({ status }) => status === "yes");
  return respondents.map((row) => {
    const [all, own] = [frame, respondents].map((rows) =>
      weightOf(rows.filter(({ area }) => area === row.area)),
    );
    return { ...row, base: (row.base * all) / own };
  });
}

test.each([
  ["a mean", { targets: halves, means: { years: 45 } }, {}],
  ["bands by name", { targets: { years: { "18-44": 50, "45+": 50 } } }, {}],
  [
    "several answers",
    { derive: { media: { multi: "media", separator: ";" } }, targets: { media: { TV: 55 } } },
    {},
  ],
  ["segments", { targets: { segment_by: "wave", segments: { May: halves, June: halves } } }, {}],
  ["bounds", { targets: halves }, { bounds: [0.5, 1.5] }],
  ["bounds on the ratio", { targets: halves }, { ratioBounds: [0.5, 2] }],
  ["trimming", { targets: halves }, { trim: [0.1, 0.9] }],
  ["linear calibration", { targets: halves }, { method: "linear" }],
  ...["keep", "exclude", "unweighted"].map((missing) => [
    `missing answers under ${missing}`,
    { targets: { told: halves.sex } },
    { missing },
  ]),
])("raking with %s after a step is raking the respondents from the step's weights", (_, goals, own) => {
  const options = { baseWeight: "base", ...own };
  const property = fc.property(fc.array(fc.boolean(), { minLength: 120, maxLength: 120 }), (responds) => {
    const frame = frameOf(responds);
    const { weights } = rake(frame, { version: 1, nonresponse, ...goals }, options);
    const expected = [...rake(adjustedByHand(frame), { version: 1, ...goals }, options).weights];
    expect([...weights]).toEqual(
      frame.map(({ status }) => (status === "yes" ? expect.closeTo(expected.shift(), 7) : 0)),
    );
  });
  fc.assert(property, { seed: 16, numRuns: 5 });
});
