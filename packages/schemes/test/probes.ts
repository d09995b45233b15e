import fs from "node:fs";
import { type Issue, type Table, WeightingError } from "@w/core";
import { viewTable } from "@w/core/internal";
import type { RakeOptions, Scheme } from "../src/index.js";
import { type Binding, bindScheme } from "../src/internal.js";

export function readJson(path: string) {
  return JSON.parse(fs.readFileSync(new URL(path, import.meta.url), "utf8"));
}

export function bind(table: Table, scheme: Scheme, options?: RakeOptions): Binding {
  return bindScheme(viewTable(table), scheme, options);
}

/** The `WeightingError` that `work` must throw. */
export function failure(work: () => unknown): WeightingError {
  try {
    work();
  } catch (error) {
    if (error instanceof WeightingError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}

export function errorsOf(work: () => unknown): Issue[] {
  return failure(work).issues.filter(({ severity }) => severity === "error");
}

export function ofType({ issues }: { issues: readonly Issue[] }, type: string): Issue[] {
  return issues.filter(({ issueType }) => issueType === type);
}

/** Each row's level of a variable, or else "excluded", "unweighted" or "free". */
export function levelOfRows(
  { rows, cells, blockOfCell, blocks, variables }: Binding,
  v = 0,
): (string | null)[] {
  return Array.from({ length: rows }, (_, row) => {
    const cell = cells.ofRow?.[row] ?? row;
    const block = blocks[blockOfCell[cell]];
    if (!block) return ["excluded", "unweighted"][blockOfCell[cell] - blocks.length];
    const targets = block.targets[v];
    return targets ? targets.levels[variables[v].codes[cell]] : "free";
  });
}

export const percentOf = (share: number): number => Number((100 * share).toFixed(9));

/** A block's targets for a variable, as [level, percent]. */
export function targetsOf({ blocks }: Binding, v = 0, block = 0): [string | null, number][] | undefined {
  const targets = blocks[block].targets[v];
  return targets?.levels.map((level, k) => [level, percentOf(targets.shares[k])]);
}

/** The blocks, as [wave, group, percent]. */
export function blocksOf({ blocks }: Binding): unknown[][] {
  return blocks.map(({ wave, group, share }) => [wave, group, percentOf(share)]);
}

/** A column with each answer as many times as given. */
export function answers(counts: Record<string, number>): string[] {
  return Object.entries(counts).flatMap(([answer, count]) => new Array<string>(count).fill(answer));
}
