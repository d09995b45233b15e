import {
  type Codes,
  type Factor,
  allocateCodes,
  distinctValues,
  gather,
  gatherCodes,
  poolRows,
  rowsAsCells,
} from "@w/core/internal";

/** A variable with a term for each level. The last level is `null`, for a missing answer. */
export interface LevelTerm extends Factor {
  readonly name: string;
  readonly levels: readonly (string | null)[];
}

/** A variable with one linear term. A missing answer is `NaN`. */
export interface NumberTerm {
  readonly name: string;
  readonly values: Float64Array;
}

/** A variable of a step, for rows or for cells. */
export type Term = LevelTerm | NumberTerm;

/** Rows that agree on some terms. */
export interface TermCells extends Factor {
  readonly codes: Int32Array;
  /** One row of each cell. */
  readonly examples: Int32Array;
}

/** A column with more different numbers than this is not worth pooling on. */
const MOST_POOLED_VALUES = 2 ** 12;

export function isMissingAt(term: Term, index: number): boolean {
  return "values" in term ? Number.isNaN(term.values[index]) : term.codes[index] === term.size - 1;
}

/** A term at some of its rows or cells. */
export function termAt<Kind extends Term>(term: Kind, indexes: Codes): Kind {
  return "values" in term
    ? { ...term, values: gather(term.values, indexes) }
    : { ...term, codes: gatherCodes(term.codes, indexes) };
}

/** The entries of a term followed by those of another of the same kind, with the same levels. */
export function joinTerms(first: Term, second: Term): Term {
  const [head, tail] = [first, second].map((term) => ("values" in term ? term.values : term.codes));
  const length = head.length + tail.length;
  const joined =
    "values" in first
      ? { ...first, values: new Float64Array(length) }
      : { ...first, codes: allocateCodes(length, first.size) };
  const entries = "values" in joined ? joined.values : joined.codes;
  entries.set(head);
  entries.set(tail, head.length);
  return joined;
}

/** Pools the rows that agree on every term and factor. Where hardly any do, each row is a cell. */
export function poolTerms(terms: readonly (Term | Factor)[], rows: number): TermCells {
  const factors = terms.map((term) =>
    "values" in term ? distinctValues(term.values, MOST_POOLED_VALUES) : term,
  );
  const canPool = factors.every(({ size }, t) => !("values" in terms[t]) || size <= MOST_POOLED_VALUES);
  const { size, ofRow } = (canPool ? poolRows : rowsAsCells)(factors, rows);
  const examples = new Int32Array(size);
  for (let row = rows - 1; row >= 0; row--) examples[ofRow ? ofRow[row] : row] = row;
  return { size, codes: ofRow ?? examples, examples };
}
