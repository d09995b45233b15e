import type { MarginLayout, Targets } from "./targets.js";

type MarginOf<Target> = Target extends number | readonly unknown[] ? number : Record<keyof Target, number>;

/** What a stream has reached, in the shape of its targets: a proportion, a mean, or each level's share of 1. */
export type StreamMargins<T extends Targets = Targets> = { -readonly [Name in keyof T]: MarginOf<T[Name]> };

/** Each column's share or mean, put in the shape of the targets. */
export function shapeMargins<T extends Targets>(
  { variables }: MarginLayout,
  columns: ArrayLike<number>,
): StreamMargins<T> {
  const entries = variables.map(({ name, kind, levels, start }) => {
    if (kind !== "levels") return [name, columns[kind === "mean" ? start : start + 1]];
    return [name, Object.fromEntries(levels.map((level, k) => [level, columns[start + k]]))];
  });
  return Object.fromEntries(entries) as StreamMargins<T>;
}

/** The sum of squared gaps. A proportion has one gap, that of its "true". */
export function lossOf({ variables, goals }: MarginLayout, columns: Float64Array): number {
  let loss = 0;
  for (const variable of variables) {
    const end = variable.start + variable.goals.length;
    for (let j = variable.kind === "proportion" ? end - 1 : variable.start; j < end; j++) {
      loss += (columns[j] - goals[j]) * (columns[j] - goals[j]);
    }
  }
  return loss;
}

/** Adds `weight` rows with these answers to the columns' totals. */
export function addToTotals(
  { variables }: MarginLayout,
  answers: ArrayLike<number>,
  weight: number,
  totals: Float64Array,
): void {
  for (let v = 0; v < variables.length; v++) {
    const { kind, start } = variables[v];
    if (kind === "mean") totals[start] += weight * answers[v];
    else totals[start + answers[v]] += weight;
  }
}
