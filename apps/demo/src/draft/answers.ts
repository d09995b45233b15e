import { looseName, nameMatcher } from "@w/core/internal";

/** One answer in a column. In SPSS, `name` is its code. */
export interface Answer {
  readonly name: string;
  readonly label: string;
  readonly count: number;
}

/** What a column holds. `answers` is empty where there are too many to list. */
export interface Profile {
  readonly answers: readonly Answer[];
  readonly distinct: number;
  readonly blanks: number;
  /** Only for a question that takes several answers: the people who answered it. */
  readonly answered?: number | undefined;
}

export type Profiles = ReadonlyMap<string, Profile>;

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
