import { type Codes, type Factor, allocateCodes, kishSize } from "@w/core/internal";
import { type Support, supportOf } from "../sample/degrees-of-freedom.js";
import type { DesignedSample } from "../sample/survey.js";

/** How many of a domain's rows with a weight have an answer, and how many have none. */
export interface AnswerCount {
  /** The level of the split, or `null` without one. */
  readonly name: string | null;
  readonly n: number;
  readonly missing: number;
}

/** The selected rows in one level of the split, or all of them. Its base is those with a weight and an answer. */
export interface Domain extends AnswerCount, Support {
  /** Its rows are those that have `code` in `codes`. */
  readonly codes: Codes;
  readonly code: number;
  /** The sum of the base's weights. */
  readonly weight: number;
  /** Kish's effective size of the base. */
  readonly effectiveSize: number;
}

/** The domains that have a base, and each row's. The last code is for a row that is in none or has no answer. */
export interface Domains extends Factor {
  readonly list: readonly Domain[];
  /** The counts of every level of the split, those with no base too, and last of the rows with no level. */
  readonly counts: readonly AnswerCount[];
}

/** A variable that sorts the rows into domains. The code `levels.length` is no level. */
export interface Split {
  readonly codes: Codes;
  readonly levels: readonly (string | null)[];
}

/** Sorts the rows that are `inside` the selection into a domain for each level of a split. */
export function findDomains(
  { sample: { weights }, clusters }: DesignedSample,
  inside: Uint8Array,
  answered: Uint8Array,
  split: Split,
): Domains {
  const counts = [...split.levels, null].map((name) => ({ name, n: 0, missing: 0, weight: 0, squares: 0 }));
  for (let row = 0; row < inside.length; row++) {
    if (!inside[row] || weights[row] === 0) continue;
    const count = counts[split.codes[row]];
    if (answered[row]) {
      count.n++;
      count.weight += weights[row];
      count.squares += weights[row] * weights[row];
    } else count.missing++;
  }
  const kept = counts.slice(0, -1).filter(({ n }) => n > 0);
  const none = kept.length;
  let next = 0;
  const placeOf = counts.map(({ n }) => (n > 0 && next < none ? next++ : none));
  const codes = allocateCodes(inside.length, none + 1);
  for (let row = 0; row < codes.length; row++)
    codes[row] = inside[row] && answered[row] ? placeOf[split.codes[row]] : none;

  const support = supportOf(clusters, none, (row) =>
    codes[row] < none && weights[row] !== 0 ? codes[row] : -1,
  );
  const list = kept.map(({ squares, ...count }, d) => ({
    ...count,
    ...support[d],
    codes,
    code: d,
    effectiveSize: kishSize(count.weight, squares),
  }));
  return { codes, size: none + 1, list, counts };
}
