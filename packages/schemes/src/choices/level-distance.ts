import { readRange } from "@w/core/internal";
import { levelsInOrder } from "../bind/name-listed-targets.js";
import { CROSS_SEPARATOR, type Variable } from "../bind/variable.js";

/** How far apart two levels are where they have no order. It is further than any two that have one. */
const UNRELATED = 1e6;

/** The levels that have an order, in that order: bands by their edges, or else as the data declares them. */
function inOrder(variable: Variable, names: readonly string[]): string[] {
  const edges = names.flatMap((name) => {
    // A level that was merged by hand lies where the first of its members does.
    const spellings = [name, ...(variable.merged?.merge.get(name) ?? [])];
    const from = spellings
      .map((each) => variable.banded?.bins.get(each) ?? readRange(each)?.from)
      .find((edge) => edge !== undefined);
    return from === undefined ? [] : { name, from };
  });
  if (edges.length > 1) return edges.sort((a, b) => a.from - b.from).map(({ name }) => name);
  return variable.ordered ? levelsInOrder(variable) : [];
}

/** How far apart any two of some levels are. In a cross, it is the sum over its parts. */
export function levelDistance(
  variable: Variable,
  names: readonly string[],
): (a: string, b: string) => number {
  const { parts } = variable;
  const pieces = new Map(names.map((name) => [name, name.split(CROSS_SEPARATOR)]));
  if (parts && [...pieces.values()].every(({ length }) => length === parts.length)) {
    const piece = (name: string, p: number): string => pieces.get(name)?.[p] ?? name;
    const within = parts.map((part, p) => levelDistance(part, [...new Set(names.map((n) => piece(n, p)))]));
    return (a, b) => within.reduce((sum, distance, p) => sum + distance(piece(a, p), piece(b, p)), 0);
  }
  const ranks = new Map(inOrder(variable, names).map((name, rank) => [name, rank]));
  return (a, b) => {
    const [from, to] = [ranks.get(a), ranks.get(b)];
    if (a === b) return 0;
    return from === undefined || to === undefined ? UNRELATED : Math.abs(from - to);
  };
}
