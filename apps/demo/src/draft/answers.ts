import { looseName, nameMatcher } from "@w/core/internal";

/** One answer in a column. In SPSS, `name` is its code. */
export interface Answer {
  readonly name: string;
  readonly label: string;
  readonly count: number;
  /** Set where the file marks the answer as missing, or where it is in no band. */
  readonly aside?: "missing" | "unbanded" | undefined;
}

/** The people who gave each answer, among some of the rows. */
export interface Counts {
  readonly counts: readonly number[];
  readonly blanks: number;
  /** The people whose answer is in no band. */
  readonly unbanded?: number;
  /** Only for a question that takes several answers: the people who answered it. */
  readonly answered?: number | undefined;
}

/** What a variable holds. `answers` is empty where there are too many to list. */
export interface Profile extends Omit<Counts, "counts"> {
  readonly answers: readonly Answer[];
  readonly distinct: number;
  /** The question, in a format that holds one. */
  readonly label?: string | undefined;
  /** The counts in each segment, and under `null` those in all the rows that are weighted. */
  readonly within?: ReadonlyMap<string | null, Counts>;
  /** Set for a column of numbers that is not in bands. */
  readonly numbers?: "codes" | "measurements" | undefined;
  /** The names of its bands. */
  readonly bands?: readonly string[] | undefined;
  /** What stands between the answers, in a column whose cells seem to hold several. */
  readonly separator?: string | undefined;
  /** For a cross, the levels of each part. */
  readonly axes?: readonly (readonly string[])[] | undefined;
}

export type Profiles = ReadonlyMap<string, Profile>;

/** A profile with the counts of one segment, or of all the rows that are weighted, where those are known. */
export function profileWithin(profile: Profile | undefined, set: string | null): Profile | undefined {
  const own = profile?.within?.get(set);
  if (!profile || !own) return profile;
  return {
    ...profile,
    ...own,
    answers: profile.answers.map((each, k) => ({ ...each, count: own.counts[k] })),
  };
}

/** Finds the answers that a level names, by their labels or else their codes, whichever fits more of `levels`. */
export function answerFinder(
  answers: readonly Answer[],
  levels: readonly string[],
): (level: string) => Answer[] {
  const given = new Set(levels);
  const finders = (["label", "name"] as const).map((key) => {
    const match = nameMatcher(answers.map((answer) => looseName(answer[key])));
    // Other spellings of a level go with it, unless they have targets of their own.
    const find = (level: string): Answer[] =>
      match(looseName(level))
        .indexes.map((index) => answers[index])
        .filter((answer) => answer[key] === level || !given.has(answer[key]));
    return { find, fits: levels.filter((level) => find(level).length > 0).length };
  });
  const [first, second] = finders.sort((a, b) => b.fits - a.fits);
  const known = new Map<string, Answer[]>();
  return (level) => {
    const found =
      known.get(level) ??
      [first, second].map(({ find }) => find(level)).find(({ length }) => length > 0) ??
      [];
    known.set(level, found);
    return found;
  };
}
