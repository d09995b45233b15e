import type { Factor, NumericColumn } from "@w/core/internal";
import type { Merge } from "../definition.js";

/** A name for each code, or `undefined` for a missing answer. Codes may share a name. */
export type Spellings = readonly (string | undefined)[];

/** The answers to a question that takes several. */
export interface MultiAnswers {
  /** The choices, as the levels of a variable that has no rows. A merge applies to these. */
  readonly choices: Variable;
  /** For each code of the question, the codes of the choices that it ticks; `undefined` for a missing answer. */
  readonly ticks: readonly (readonly number[] | undefined)[];
}

/** Numbers that were put in bands. */
interface Banding {
  /** Each band's lower edge. */
  readonly bins: ReadonlyMap<string, number>;
  /** For bands that were read from their names, where each ends, lowest first. Any other band ends at the next. */
  readonly ends: readonly number[] | undefined;
  /** The numbers, by row. */
  readonly column: NumericColumn;
}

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
  readonly banded?: Banding;
  /** Set where each code is a combination of choices. Its `names` then only tell an answer from none. */
  readonly multi?: MultiAnswers;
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
