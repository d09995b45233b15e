import { viewTable } from "@w/core/internal";
import { planRaking } from "@w/rim/internal";
import type { Scheme } from "@w/schemes";
import { expect, test } from "vitest";
import { quotasOf } from "../src/internal.js";
import { tableOf } from "./page.js";

function quotas(table: Record<string, string[]>, scheme: Scheme, interviews?: number) {
  const { binding } = planRaking(viewTable(table), scheme, { emptyLevels: "drop", missing: "keep" });
  return quotasOf(binding, interviews).map(({ variable, segment, unplaced, quotas: levels }) => [
    [segment, variable, unplaced].join(),
    Object.fromEntries(levels.map(({ level, needed }) => [level, needed])),
  ]);
}

const AGES = tableOf(["age"], "30 old", "10 middle", "5 refused");
const TARGETS = { age: { young: 20, middle: 40, old: 40 } };

test("with no plan, a level needs as many as would bring its share up to the target, even if it is empty", () => {
  // 10 / (40 + 10) is 20%, and (10 + 10) / (40 + 10) is 40%.
  expect(quotas(AGES, TARGETS)).toEqual([[",age,5", { young: 10, middle: 10, old: 0 }]]);
});

test("with a plan, a level needs what it lacks of its part", () => {
  expect(quotas(AGES, TARGETS, 200)).toEqual([[",age,5", { young: 40, middle: 70, old: 50 }]]);
});

test("quotas add up to the plan", () => {
  const [[, needed]] = quotas(tableOf(["sex"], "1 F", "1 M"), { sex: { F: 50, M: 50 } }, 101);
  expect(Object.values(needed).sort()).toEqual([49, 50]);
});

test("segments divide the plan by their sizes, and one with nobody in it keeps its part", () => {
  const sexes = { sex: { F: 50, M: 50 } };
  const scheme = {
    segment_by: "land",
    segment_targets: { A: 50, B: 30, C: 20 },
    segments: { A: sexes, B: sexes, C: sexes },
  };
  expect(quotas(tableOf(["land", "sex"], "8 A F", "2 A M", "20 B F"), scheme, 100)).toEqual([
    [",land,0", { A: 40, B: 10, C: 20 }],
    ["A,sex,0", { F: 17, M: 23 }],
    ["B,sex,0", { F: 0, M: 15 }],
  ]);
});
