import type { MarginLayout } from "./targets.js";

/** Names a cell by its answers, for use in a `Map`. */
export type CellKey = (answers: ArrayLike<number>) => number | string;

/** Keys are mixed-radix numbers where those are exact, since a number is much cheaper to look up than text. */
export function cellKey({ variables }: MarginLayout): CellKey {
  const sizes = variables.map(({ levels }) => levels.length || Infinity);
  if (sizes.reduce((product, size) => product * size, 1) > Number.MAX_SAFE_INTEGER) {
    return (answers) => Array.from(answers).join();
  }
  return (answers) => {
    let key = 0;
    for (let v = 0; v < sizes.length; v++) key = key * sizes[v] + answers[v];
    return key;
  };
}
