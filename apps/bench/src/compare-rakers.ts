import { OnlineRaker, OnlineRakingMWU, OnlineRakingSGD } from "@w/weighting";
import { max, mean, range, sum } from "d3-array";
import { randomLcg } from "d3-random";
import { tableHead, tableRow } from "./table-row.js";

const [ROWS, READ_EVERY, SEEDS] = [10_000, 100, 5];
const TARGETS: Record<string, Record<string, number>> = {
  sex: { male: 0.49, female: 0.51 },
  education: { other: 0.65, graduate: 0.35 },
  age: { young: 0.3, middle: 0.35, old: 0.35 },
  region: { north: 0.2, east: 0.25, south: 0.35, west: 0.2 },
};

/** How far the sample leans from the population, from the start of the stream (0) to its end (1). */
const LEANS: Record<string, (progress: number) => number> = {
  Steady: () => 0.5,
  Drifting: (progress) => progress,
  "Sudden shift": (progress) => (progress < 0.5 ? -0.3 : 1),
};

type StreamRow = Record<string, string>;
type Raker = OnlineRaker | OnlineRakingSGD;

/** A synthetic stream in which each later level is rarer than in the population, the more so the greater the lean. */
function stream(leanAt: (progress: number) => number, seed: number): StreamRow[] {
  const random = randomLcg(seed + 1);
  function draw(shares: Record<string, number>, lean: number): string {
    const odds = Object.values(shares).map(
      (share, k, all) => share * Math.exp((-1.5 * lean * k) / (all.length - 1)),
    );
    let rest = random() * sum(odds);
    return Object.keys(shares).at(odds.findIndex((each) => (rest -= each) < 0)) ?? "";
  }
  return range(ROWS).map((row) =>
    Object.fromEntries(
      Object.entries(TARGETS).map(([name, shares]) => [name, draw(shares, leanAt(row / ROWS))]),
    ),
  );
}

/** The largest difference between a margin and its target, in percentage points. */
function largestError(margins: Raker["margins"]): number {
  const gaps = Object.entries(margins).flatMap(([name, shares]) =>
    Object.entries(shares).map(([level, share]) => share - TARGETS[name][level]),
  );
  return 100 * (max(gaps, Math.abs) ?? NaN);
}

function follow(raker: Raker, rows: readonly StreamRow[]): number[] {
  const start = performance.now();
  const errors = rows.flatMap((row) =>
    raker.partialFit(row).n % READ_EVERY === 0 ? [largestError(raker.margins)] : [],
  );
  const milliseconds = performance.now() - start;
  return [
    largestError(raker.rawMargins),
    mean(errors) ?? NaN,
    errors[errors.length - 1],
    raker.effectiveSampleSize,
    milliseconds,
  ];
}

/** The three online rakers on the same streams, as a table of means over the seeds. */
export function compareRakers(): string {
  const rows = Object.entries(LEANS).flatMap(([bias, leanAt]) => {
    const streams = range(SEEDS).map((seed) => stream(leanAt, seed));
    return [OnlineRaker, OnlineRakingSGD, OnlineRakingMWU].map((Kind) => {
      const runs = streams.map((each) => follow(new Kind(TARGETS), each));
      const figures = [1, 2, 2, 0, 0].map((decimals, k) =>
        (mean(runs, (run) => run[k]) ?? NaN).toFixed(decimals),
      );
      return tableRow([bias, `\`${Kind.name}\``, ...figures]);
    });
  });
  return [
    tableHead([
      "Bias",
      "Raker",
      "Unweighted error",
      "Mean error",
      "Final error",
      "Effective sample size",
      "ms",
    ]),
    ...rows,
  ].join("\n");
}
