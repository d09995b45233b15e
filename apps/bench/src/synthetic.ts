import { writeFileSync } from "node:fs";
import path from "node:path";
import { range, sum } from "d3-array";
import { randomLcg } from "d3-random";

/** The levels of each variable: those of a usual panel, and so many that no two rows are alike. */
export const PANEL: readonly number[] = [2, 6, 4, 9, 5, 3];
export const WIDE: readonly number[] = range(20).map(() => 5);

export interface SyntheticSurvey {
  readonly sizes: readonly number[];
  readonly codes: readonly Uint8Array[];
  readonly coded: Record<string, { codes: Uint8Array; levels: string[] }>;
  /** Each variable's target shares, by code. */
  readonly shares: readonly (readonly number[])[];
  readonly targets: Record<string, Record<string, number>>;
}

/** Ways to make a survey harder to rake. */
export interface Difficulty {
  /** The sample's share of each variable's last level. Its target is three times that. */
  readonly rareShare?: number;
  /** The share of rows in which every second variable is not a copy of the one before it. */
  readonly unlikeShare?: number;
  /** A variable's targets rise by this part of the first with each level. They are equal by default. */
  readonly tilt?: number;
}

function sharesOf(size: number, { rareShare, tilt = 0 }: Difficulty): number[] {
  const rare = rareShare === undefined ? [] : [3 * rareShare];
  const parts = range(size - rare.length).map((level) => 1 + tilt * level);
  return [...parts.map((part) => (part * (1 - sum(rare))) / sum(parts)), ...rare];
}

/** A synthetic survey in which two answers in five follow one hidden trait, on which the sample leans low. */
export function syntheticSurvey(
  rows: number,
  sizes: readonly number[],
  difficulty: Difficulty = {},
): SyntheticSurvey {
  const { rareShare, unlikeShare } = difficulty;
  const random = randomLcg(1);
  const codes = sizes.map(() => new Uint8Array(rows));
  for (let row = 0; row < rows; row++) {
    const trait = random() ** 1.3;
    for (let v = 0; v < sizes.length; v++) {
      const common = rareShare ? sizes[v] - 1 : sizes[v];
      if (rareShare && random() < rareShare) codes[v][row] = common;
      else if (unlikeShare && v % 2 === 1 && random() > unlikeShare) codes[v][row] = codes[v - 1][row];
      else codes[v][row] = common * (random() < 0.4 ? trait : random());
    }
  }
  const shares = sizes.map((size) => sharesOf(size, difficulty));
  const variables = sizes.map((size, v) => ({
    name: `v${v}`,
    codes: codes[v],
    levels: range(size).map((k) => `v${v}c${k}`),
  }));
  return {
    sizes,
    codes,
    coded: Object.fromEntries(variables.map(({ name, ...column }) => [name, column])),
    shares,
    targets: Object.fromEntries(
      variables.map(({ name, levels }, v) => [
        name,
        Object.fromEntries(levels.map((level, k) => [level, shares[v][k]])),
      ]),
    ),
  };
}

export function asStrings({ coded }: SyntheticSurvey): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(coded).map(([name, { codes, levels }]) => [
      name,
      Array.from(codes, (code) => levels[code]),
    ]),
  );
}

/** Uniform synthetic numbers. */
export function uniformArrays(
  count: number,
  length: number,
  low: number,
  high: number,
  seed = 1,
): Float64Array[] {
  const random = randomLcg(seed);
  return range(count).map(() => new Float64Array(length).map(() => low + (high - low) * random()));
}

/** Saves arrays end to end, for a peer to read, and returns the file's path. */
export function saveArrays(
  folder: string,
  name: string,
  arrays: readonly (Uint8Array | Float64Array)[],
): string {
  const file = path.join(folder, name);
  arrays.forEach((array, k) => {
    writeFileSync(file, array, { flag: k === 0 ? "w" : "a" });
  });
  return file;
}
