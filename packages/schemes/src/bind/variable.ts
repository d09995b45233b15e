import type { Factor, NumericColumn } from "@w/core/internal";
import type { Merge } from "../definition.js";

/** A name for each code, or `undefined` for a missing answer. Codes may share a name. */
export type Spellings = readonly (string | undefined)[];

/** A categorical variable: codes for rows or cells, and what each code is called. */
export interface Variable extends Factor {
  readonly name: string;
  readonly names: Spellings;
  /** Each code's label, or else its name. It is `names` itself where there are no labels. */
  readonly labels: Spellings;
  /** Whether the codes are in a meaningful order. */
  readonly ordered: boolean;
  /** Codes that are missing unless they have a target: marked so in the data, or in no band. */
  readonly aside: ReadonlyMap<number, "missing" | "unbanded">;
  /** For a cross, the variables whose levels its names join. */
  readonly parts?: readonly Variable[];
  /** For bands, each one's lower edge and the numbers, by row, that were put in them. */
  readonly banded?: { readonly bins: ReadonlyMap<string, number>; readonly column: NumericColumn };
  /** For a merged variable, the merge and the same codes under their old names. */
  readonly merged?: { readonly merge: Merge; readonly from: Variable };
}

export const CROSS_SEPARATOR = "|";

/** A variable with no labels, whose codes are in order. */
export function plainVariable(name: string, codes: Factor["codes"], names: Spellings): Variable {
  return { name, codes, size: names.length, names, labels: names, ordered: true, aside: new Map() };
}

/** The names to show: the labels, unless they fail to tell the levels apart. */
export function shownNames({ names, labels }: Variable): Spellings {
  return labels === names || new Set(labels).size < new Set(names).size ? names : labels;
}
