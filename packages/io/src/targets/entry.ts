import type { GridValue } from "../grid/grid.js";

/** One level's target, as a table gives it. */
export interface Entry {
  /** "" in a table without segments. */
  readonly segment: string;
  readonly variable: string;
  readonly category: string;
  readonly cell: GridValue;
  readonly place: string;
}

/** An entry whose cell has been read as a number. */
export interface Target extends Entry {
  readonly value: number;
}

/** The entries of each variable within each segment. */
export function byVariable<T extends Entry>(entries: readonly T[]): T[][] {
  const groups = new Map<string, T[]>();
  for (const entry of entries) {
    const key = JSON.stringify([entry.segment, entry.variable]);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(entry);
  }
  return [...groups.values()];
}

export function sumOf(targets: readonly Target[]): number {
  return targets.reduce((sum, { value }) => sum + value, 0);
}

/** Whether two sums agree as well as rounded figures can. */
export function nearly(a: number, b: number): boolean {
  return Math.abs(a - b) <= 0.02 * Math.max(a, b);
}
