import type { Factor } from "@w/core/internal";
import { UNKNOWN, bandsOf, drawDonors, drawsFor } from "../choices/hot-deck.js";
import { type Term, isMissingAt, termAt } from "./terms.js";

/** The rows that a step imputes among. */
interface DonorPools {
  /** A donor shares its recipient's code. */
  readonly stratum: Factor;
  readonly needs: (row: number) => boolean;
  readonly seed: number;
}

/** A term with its missing answers filled in, and the rows in which they were. */
interface ImputedTerm<Kind extends Term> {
  readonly term: Kind;
  readonly rows: readonly number[];
}

/** What tells rows apart: a term's levels, or bands of its numbers. */
function featureOf(term: Term, people: Float64Array): Factor & { readonly codes: Int32Array } {
  if ("values" in term) return bandsOf(term.values, people);
  const codes = Int32Array.from(term.codes, (code, row) => (isMissingAt(term, row) ? UNKNOWN : code + 1));
  return { codes, size: term.size };
}

/**
 * Gives each row that lacks an answer that of a row most alike on the other terms. The terms are taken in turn, so
 * each is drawn in the light of those before it. An answer stays missing where its stratum has no donor.
 */
export function imputeTerms<Kind extends Term>(
  terms: readonly Kind[],
  { stratum, needs, seed }: DonorPools,
): ImputedTerm<Kind>[] {
  const people = Float64Array.from(stratum.codes, (_, row) => Number(needs(row)));
  const asked = [...people.keys()].filter(needs);
  let features: ReturnType<typeof featureOf>[] | undefined;
  return terms.map((term, t) => {
    const recipients = asked.filter((row) => isMissingAt(term, row));
    if (recipients.length === 0) return { term, rows: [] };
    features ??= terms.map((each) => featureOf(each, people));
    const canDonate = (row: number): boolean => needs(row) && !isMissingAt(term, row);
    const { rows, donors } = drawDonors(
      { stratum, features: features.toSpliced(t, 1), recipients, canDonate },
      drawsFor(seed, term.name),
    );
    const sources = Int32Array.from(people.keys());
    const { codes } = features[t];
    rows.forEach((row, k) => {
      sources[row] = donors[k];
      codes[row] = codes[donors[k]];
    });
    return { term: termAt(term, sources), rows };
  });
}
