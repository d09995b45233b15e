import fc from "fast-check";
import { expect, test } from "vitest";
import { readRange } from "../src/range-name.js";

const READINGS: [from: number, below: number, names: string[]][] = [
  [18, 25, ["18-24", "18 – 24", "18 -24", "18_24", "18 to 24", "18 to 24 years", "Aged 18 to 24 years"]],
  [
    18,
    25,
    ["Age 18-24", "18-24 yrs", "18-24 years old", "18-24-year-olds", "Between 18 and 24", "１８－２４"],
  ],
  [18, 25, ["Y18-24", "Y18T24", "18 à 24 ans", "De 18 a 24 años", "18 bis 24 Jahre", "18- bis 24-Jährige"]],
  [
    18,
    25,
    ["18 to under 25", "18 to less than 25", "18-<25", "[18,25)", "[18, 24]", "(17,24]", "18 tot 25 jaar"],
  ],
  [18, 20, ["18 and 19 years"]],
  [3, 6, ["3 bis unter 6 Jahre", "von 3 bis unter 6 Jahren"]],
  [85, Infinity, ["85+", "85 +", "85 plus", "85 and over", "85 or older", "85 & over", ">=85", "≥ 85"]],
  [
    85,
    Infinity,
    ["Aged 85 years and over", "85 years of age and older", "Y_GE85", "At least 85", "85+ years"],
  ],
  [85, Infinity, ["85 Jahre und mehr", "85 Jahre und älter", "ab 85", "85 ans ou plus", "85 y más años"]],
  [
    85,
    Infinity,
    ["85 anni e più", "85 jaar of ouder", "Over 84", "More than 84", ">84", "Y_GT84", "über 84"],
  ],
  [-Infinity, 3, ["Under 3", "<3", "< 3", "Under 3 years", "Less than 3", "unter 3 Jahre", "Y_LT3"]],
  [-Infinity, 3, ["Moins de 3 ans", "Aged 2 years and under", "2 or fewer", "Up to 2", "≤2", "Y_LE2"]],
  [20, 21, ["20", "20 years", "Aged 20", "Y20", "020"]],
  [25000, 50000, ["$25,000 to $49,999", "25.000 - 49.999 €", "25 000-49 999", "£25k to under £50k"]],
  [25000, 50001, ["25-50k", "$25K-$50K"]],
  [500, 2001, ["500-2k"]],
  [18.5, 25, ["18.5-24.9", "18,5 - 24,9"]],
  [0.125, 0.3, ["0.125-0.299"]],
  [-5, 0, ["-5 to -1", "-5 - -1"]],
];

test.each(READINGS.flatMap(([from, below, names]) => names.map((name) => [name, from, below] as const)))(
  "%j runs from %d to below %d",
  (name, from, below) => {
    expect(readRange(name)).toMatchObject({ from, below });
  },
);

test.each([
  ...["", "Total", "Young", "#", "Q1", "1st", "Men 18-34", "6-11 months", "Y_OPEN", "Not 18-24", "Level 3"],
  ...["34-18", "2020-21", "2020-01-05", "1-2-3", "5 to under 5", "Under", "18-", "1/2", "Median age (years)"],
])("%j is no range", (name) => {
  expect(readRange(name)).toBeUndefined();
});

test("the ends are also given as they are written", () => {
  expect(readRange("18-34")).toMatchObject({ low: 18, high: 34 });
  expect(readRange("Over 65")).toEqual({ from: 66, below: Infinity, low: 65, high: Infinity });
});

test("any two whole numbers in order make a range that holds both", () => {
  const joint = fc.constantFrom("-", " - ", "–", " to ", " bis ");
  fc.assert(
    fc.property(
      fc.nat(1e7),
      fc.nat(1e7),
      joint,
      fc.constantFrom("en", "de", "fr"),
      (low, width, to, locale) => {
        const name = [low, low + width].map((end) => end.toLocaleString(locale)).join(to);
        expect(readRange(name)).toMatchObject({ from: low, below: low + width + 1 });
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test("whatever is read as a range holds some number", () => {
  const unit = fc.constantFrom(..."0159-+<>=,.[]()# k", " to ", "under ", "y");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), (name) => {
      const range = readRange(name);
      expect(range === undefined || range.from < range.below).toBe(true);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
