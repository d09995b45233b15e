import { type Problem, UNBOUNDED_MASS, codedDesign, pooledDesign } from "@w/calibrate/internal";
import type { Factor } from "@w/core/internal";
import type { MeanColumn } from "./recentre-mean.js";
import type { Part, PartVariable } from "./plan.js";

/** Bounds on one person's weight, where the mean weight is 1. */
export type WeightRange = readonly [number, number];

/**
 * A variable as the solver takes it: each cell's level, each level's target total, and the scale that its miss
 * is divided by.
 */
export interface Margins extends Factor {
  readonly targets: readonly number[];
  readonly scales: readonly number[];
}

export function totalOf(blocks: readonly number[], blockTotals: Float64Array): number {
  return blocks.reduce((sum, block) => sum + blockTotals[block], 0);
}

/** A variable's target totals. `shares` stand in for its levels' own, in a replicate. */
export function marginsOf(
  { codes, size, levels }: PartVariable,
  blockTotals: Float64Array,
  shares?: readonly number[],
): Margins {
  const targets = levels.map(({ block, share }, k) => (shares?.[k] ?? share) * blockTotals[block]);
  return { codes, size, targets, scales: levels.map(({ block }) => blockTotals[block] || 1) };
}

/** The whole part as one level. */
export function wholeOf(part: Part, blockTotals: Float64Array): Margins {
  const total = totalOf(part.blocks, blockTotals);
  return { codes: new Uint8Array(part.cellCount), size: 1, targets: [total], scales: [total || 1] };
}

function joined(lists: readonly (readonly number[])[]): Float64Array {
  const all: number[] = [];
  for (const list of lists) for (const value of list) all.push(value);
  return new Float64Array(all);
}

/** The columns and targets of a problem: the margins in order, and then the means. */
export function equationsOf(
  { cellCount, pooling }: Pick<Part, "cellCount" | "pooling">,
  margins: readonly Margins[],
  means: readonly MeanColumn[],
  blockTotals: Float64Array,
): Pick<Problem, "design" | "targets" | "scales"> {
  const numeric = means.map(({ deviations }) => deviations);
  const meanScales = means.map(({ blocks, coverage }) => totalOf(blocks, blockTotals) * coverage || 1);
  return {
    design: pooling
      ? pooledDesign(margins, numeric, cellCount, pooling)
      : codedDesign(margins, numeric, cellCount),
    targets: joined([
      ...margins.map(({ targets }) => targets),
      means.map(({ average = 0 }, m) => average * meanScales[m]),
    ]),
    scales: joined([...margins.map(({ scales }) => scales), meanScales]),
  };
}

/** For each of a part's units, 1 if a target of zero leaves it no weight; `undefined` where there is no such target. */
export function zeroedUnits(
  { cellCount, pooling }: Part,
  margins: readonly Margins[],
): Uint8Array | undefined {
  const withZeros = margins.filter(({ targets }) => targets.includes(0));
  if (withZeros.length === 0) return undefined;
  const cells = new Uint8Array(cellCount);
  for (const { codes, targets } of withZeros) {
    for (let c = 0; c < cellCount; c++) if (targets[codes[c]] === 0) cells[c] = 1;
  }
  if (!pooling) return cells;
  const { starts, cells: members } = pooling;
  return new Uint8Array(starts.length - 1).map((_, unit) =>
    members.subarray(starts[unit], starts[unit + 1]).some((cell) => cells[cell]) ? 1 : 0,
  );
}

/** `values`, with 0 for the units marked. */
export function without(values: Float64Array, marked: Uint8Array | undefined): Float64Array {
  return marked ? values.map((value, unit) => (marked[unit] ? 0 : value)) : values;
}

/** The most that the absolute weights can sum to, given their total and the least that one may be. */
export function massOf(total: number, least: number): number {
  return least < 0 ? UNBOUNDED_MASS * total : total;
}
