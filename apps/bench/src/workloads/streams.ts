import { OnlineRaker, OnlineRakingSGD, rake } from "@w/weighting";
import { range } from "d3-array";
import { descendRowByRow } from "../plain.js";
import { syntheticSurvey } from "../synthetic.js";
import { timeCall } from "../timing.js";
import { ANSWER_LENGTH, type Measurement, type Workload } from "../workload.js";

const SHARES = range(8).map((v) => 0.4 + 0.03 * v);
const TARGETS = Object.fromEntries(SHARES.map((share, v) => [`v${v}`, share]));

const codesOf = (rows: number): readonly Uint8Array[] =>
  syntheticSurvey(
    rows,
    SHARES.map(() => 2),
  ).codes;

function rowsOf(rows: number): Record<string, number>[] {
  const codes = codesOf(rows);
  return range(rows).map((row) => Object.fromEntries(codes.map((answers, v) => [`v${v}`, answers[row]])));
}

/** Counts rows that also have a vote and an income, and gives the first few weights. */
function countPoll(count: number, track: readonly string[]): Measurement {
  const rows = rowsOf(count).map((row, i) =>
    Object.fromEntries<unknown>([
      ...Object.entries(row),
      ["vote", ["Yes", "No", "Unsure"][i % 3]],
      ["income", 5e4 * (1 + Math.sin(i))],
    ]),
  );
  return timeCall(() => {
    const raker = rows.reduce<OnlineRaker>(
      (fitted, row) => fitted.partialFit(row),
      new OnlineRaker(TARGETS, { track }),
    );
    raker.estimates();
    return rows.slice(0, ANSWER_LENGTH).map((row) => raker.weightOf(row));
  });
}

export const streams: readonly Workload[] = [
  {
    key: "sgd",
    title: "Online raking by SGD, 8 variables",
    rows: 1e4,
    tolerance: 1e-6,
    contenders: [
      {
        name: "OnlineRakingSGD",
        measure(count: number): Measurement {
          const rows = rowsOf(count);
          return timeCall(
            () => rows.reduce((raker, row) => raker.partialFit(row), new OnlineRakingSGD(TARGETS)).weights,
          );
        },
      },
      {
        name: "visiting every row",
        usualSizeOnly: true,
        measure(count: number): Measurement {
          const codes = codesOf(count);
          return timeCall(() => descendRowByRow(codes, SHARES));
        },
      },
    ],
  },
  {
    key: "exact",
    title: "Exact online raking, 8 variables",
    rows: 1e5,
    tolerance: 1e-6,
    contenders: [
      {
        name: "OnlineRaker",
        measure(count: number): Measurement {
          const rows = rowsOf(count);
          return timeCall(() => {
            const raker = rows.reduce((fitted, row) => fitted.partialFit(row), new OnlineRaker(TARGETS));
            return rows.slice(0, ANSWER_LENGTH).map((row) => raker.weightOf(row));
          });
        },
      },
      {
        name: "our rake, once at the end",
        measure(count: number): Measurement {
          const rows = rowsOf(count);
          const scheme = Object.fromEntries(SHARES.map((share, v) => [`v${v}`, { 0: 1 - share, 1: share }]));
          return timeCall(() => rake(rows, scheme).weights);
        },
      },
    ],
  },
  {
    key: "track",
    title: "Live estimates of a share and a mean, 8 variables",
    rows: 1e5,
    tolerance: 1e-12,
    contenders: [
      { name: "OnlineRaker with track", measure: (count: number) => countPoll(count, ["vote", "income"]) },
      { name: "our raker, tracking nothing", measure: (count: number) => countPoll(count, []) },
    ],
  },
];
