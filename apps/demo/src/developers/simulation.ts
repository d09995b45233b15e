import { OnlineRaker, OnlineRakingMWU, OnlineRakingSGD, type Shortfall } from "@w/online-rake";
import { randomLcg } from "d3-random";

/** The synthetic population's shares. */
const TARGETS = {
  sex: { Female: 0.51, Male: 0.49 },
  age: { "18-29": 0.2, "30-44": 0.25, "45-64": 0.32, "65+": 0.23 },
  education: { School: 0.41, College: 0.29, Degree: 0.3 },
};

type Shares = Readonly<Record<string, Readonly<Record<string, number>>>>;

/** The log of how much likelier each level is to respond: always, and at the height of the swing. */
const TILT: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  Female: [0.25, -0.5],
  "18-29": [-0.6, 1.1],
  "30-44": [-0.2, 0.5],
  "65+": [0.4, -1],
  School: [-0.5, 0.5],
  Degree: [0.35, -0.3],
};
/** The interviews over which who responds swings out and back. */
const PERIOD = 2400;
/** The share of interviews that a team which follows the advice can aim at one level. */
const AIMED = 0.3;

export type Method = "exact" | "sgd" | "mwu" | "unweighted";

export interface Score {
  /** The largest gap between a level's share and its target, in percentage points. */
  readonly error: number;
  readonly effective: number;
}

export interface Moment {
  readonly interviews: number;
  readonly scores: Readonly<Record<Method, Score>>;
  readonly shortfall: readonly Shortfall[];
}

export interface Conditions {
  /** How far who responds swings, from 0. */
  readonly drift: number;
  readonly followsAdvice: boolean;
}

function errorOf(margins: Shares): number {
  const gaps = Object.entries(TARGETS).flatMap(([variable, levels]) =>
    Object.entries(levels).map(([level, target]) => Math.abs(margins[variable][level] - target)),
  );
  return 100 * Math.max(...gaps);
}

/** A seeded stream of synthetic respondents, fed to each kind of raker alike. */
export class Simulation {
  readonly #random = randomLcg(0.42);
  readonly #rakers = {
    exact: new OnlineRaker(TARGETS),
    sgd: new OnlineRakingSGD(TARGETS),
    mwu: new OnlineRakingMWU(TARGETS),
  };

  /** Interviews so many more people, and tells how things then stand. */
  advance(count: number, { drift, followsAdvice }: Conditions): Moment {
    const { exact, sgd, mwu } = this.#rakers;
    const wanted = followsAdvice ? exact.shortfall().at(0) : undefined;
    for (let k = 0; k < count; k++) {
      const row = this.#respondent(-drift * Math.sin((2 * Math.PI * exact.n) / PERIOD));
      if (wanted && this.#random() < AIMED) row[wanted.variable] = String(wanted.level);
      for (const raker of [exact, sgd, mwu]) raker.partialFit(row);
    }
    const scoreOf = (raker: { margins: Shares; effectiveSampleSize: number }): Score => ({
      error: errorOf(raker.margins),
      effective: raker.effectiveSampleSize,
    });
    const unweighted = { error: errorOf(exact.rawMargins), effective: exact.n };
    return {
      interviews: exact.n,
      scores: { exact: scoreOf(exact), sgd: scoreOf(sgd), mwu: scoreOf(mwu), unweighted },
      shortfall: exact.shortfall(),
    };
  }

  #respondent(swing: number): Record<string, string> {
    const answers = Object.entries(TARGETS).map(([variable, shares]) => {
      const odds = Object.entries(shares).map(([level, share]) => {
        const [always, swung] = TILT[level] ?? [0, 0];
        return { level, odds: share * Math.exp(always + swing * swung) };
      });
      let left = this.#random() * odds.reduce((sum, each) => sum + each.odds, 0);
      return [variable, (odds.find((each) => (left -= each.odds) < 0) ?? odds[0]).level] as const;
    });
    return Object.fromEntries(answers);
  }
}
