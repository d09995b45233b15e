import assert from "node:assert/strict";
import { type RakeOptions, type Table, rake } from "@w/weighting";
import { rakeRowByRow } from "../plain.js";
import {
  type Difficulty,
  PANEL,
  type SyntheticSurvey,
  WIDE,
  asStrings,
  saveArrays,
  syntheticSurvey,
} from "../synthetic.js";
import { timeCall, timePeer } from "../timing.js";
import type { Contender, Workload } from "../workload.js";

const coded = (survey: SyntheticSurvey): Table => survey.coded;

const in32Bits = (survey: SyntheticSurvey): Table =>
  Object.fromEntries(
    Object.entries(survey.coded).map(([name, { codes, levels }]) => [
      name,
      { codes: new Int32Array(codes), levels },
    ]),
  );

function ours(
  sizes: readonly number[],
  tableOf: (survey: SyntheticSurvey) => Table,
  options?: RakeOptions,
  difficulty?: Difficulty,
): Contender {
  return {
    name: "rake",
    measure(rows) {
      const survey = syntheticSurvey(rows, sizes, difficulty);
      const table = tableOf(survey);
      return timeCall(() => rake(table, survey.targets, options).weights);
    },
  };
}

function plain(sizes: readonly number[], isSameJob = true, difficulty?: Difficulty): Contender {
  return {
    name: isSameJob ? "plain" : "plain, no bounds",
    measure(rows) {
      const survey = syntheticSurvey(rows, sizes, difficulty);
      const measured = timeCall(() => rakeRowByRow(survey));
      return isSameJob ? measured : { ...measured, answer: [] };
    },
  };
}

function rSurvey(sizes: readonly number[], bounds: readonly number[] = []): Contender {
  return {
    name: "R survey",
    usualSizeOnly: true,
    measure: (rows, folder) =>
      timePeer("rake.R", [saveArrays(folder, "codes", syntheticSurvey(rows, sizes).codes), rows, ...bounds]),
  };
}

const BOUNDS = [0.7, 1.32] as const;

function refusal(sizes: readonly number[], bounds: readonly [number, number]): Contender {
  return {
    name: "rake",
    measure(rows) {
      const survey = syntheticSurvey(rows, sizes);
      return timeCall(() => {
        assert.throws(() => rake(survey.coded, survey.targets, { bounds }), { code: "infeasible" });
        return [];
      });
    },
  };
}

const households: Contender = {
  name: "rake",
  measure(rows) {
    const survey = syntheticSurvey(rows, PANEL);
    const table = { ...survey.coded, household: new Int32Array(rows).map((_, row) => row / 3) };
    return timeCall(() => rake(table, survey.targets, { household: "household" }).weights);
  },
};

function workload(key: string, title: string, rows: number, contenders: readonly Contender[]): Workload {
  return { key, title, rows, tolerance: 1e-6, contenders };
}

function harderWide(key: string, title: string, difficulty: Difficulty): Workload {
  const slow = { ...plain(WIDE, true, difficulty), usualSizeOnly: true };
  return workload(key, `20 coded variables, ${title}`, 2e5, [ours(WIDE, coded, {}, difficulty), slow]);
}

export const raking: readonly Workload[] = [
  workload("survey", "A small survey, 6 text variables", 2000, [
    ours(PANEL, asStrings),
    plain(PANEL),
    rSurvey(PANEL),
  ]),
  workload("small", "A small survey, 6 coded variables", 2000, [ours(PANEL, coded), plain(PANEL)]),
  workload("panel", "6 coded variables", 1e6, [ours(PANEL, coded), plain(PANEL), rSurvey(PANEL)]),
  workload("codes32", "6 variables in 32-bit codes", 1e6, [ours(PANEL, in32Bits), plain(PANEL)]),
  workload("strings", "6 text variables", 1e6, [ours(PANEL, asStrings), plain(PANEL)]),
  workload("bounds", "6 coded variables, with bounds", 1e6, [
    ours(PANEL, coded, { bounds: BOUNDS }),
    plain(PANEL, false),
    rSurvey(PANEL, BOUNDS),
  ]),
  workload("infeasible", "Explaining impossible bounds", 1e6, [
    refusal(PANEL, [0.82, 1.25]),
    plain(PANEL, false),
  ]),
  workload("households", "6 coded variables, in households of three", 1e6, [households]),
  workload("wide", "20 coded variables", 2e5, [ours(WIDE, coded), plain(WIDE)]),
  harderWide("rare", "each with a rare level", { rareShare: 2e-4 }),
  harderWide("alike", "in nearly identical pairs", { unlikeShare: 0.05 }),
  harderWide("heavy", "heavily weighted", { tilt: 1.5 }),
  workload("wide-bounds", "20 coded variables, with bounds", 2e5, [
    ours(WIDE, coded, { bounds: [0.6, 1.6] }),
    plain(WIDE, false),
  ]),
  workload("wide-infeasible", "Explaining impossible bounds, 20 variables", 2e5, [
    refusal(WIDE, [0.9, 1.1]),
    plain(WIDE, false),
  ]),
];
