import { type NamedRange, looseName, readRange } from "@w/core/internal";
import * as words from "./words.js";

export type Sex = "male" | "female";

/** What a figure is. Only counts, and failing those shares, can be targets. */
export type FigureKind = "count" | "share" | "statistic";

/** What the text of a label says. "Males aged 18-24" has a sex and a range, and nothing left over. */
interface LabelMeaning {
  readonly sex?: Sex;
  readonly range?: NamedRange;
  readonly measure: FigureKind;
  /** What else it says of whom it counts. It is "" for "Total", "Both sexes" and "Estimate". */
  readonly rest: string;
}

const FOOTNOTE =
  /(?:\s*\[[^\]]{1,12}\]|\s*\((?:[a-z]|\d{1,2})\)|(?<=\p{L} ?)(?<!\([^()]*)\d\)|\s*[*†‡¹²³⁴-⁹]+|\s*:)+$/u;
/** Some offices write the numbers of footnotes after a space, as in "Age group 3 6". */
const BARE_FOOTNOTES = /(?<=[\p{L}+)])(?: \d{1,2})+$/u;
/** A code before a name, as in "50: Australia" and "0114 Upplands Väsby". */
const CODE = /^(?:[A-Z\d_-]+: |\d{2,} (?=\p{Lu})|[A-Z]\d{1,2}_(?=[A-Z]{3}))/u;
const SUBJECTS = [words.TOTAL, words.AGE, words.SEX, words.COUNT];
const LONGEST_LABEL = 300;

/** A label without its spaces, leading dots and footnote marks. */
export function cleanLabel(text: string): string {
  const trimmed = text.trim().replace(/^\.+(?=\p{L}|\d+ )/u, "");
  return (trimmed.length > LONGEST_LABEL ? trimmed : trimmed.replace(FOOTNOTE, "")) || trimmed;
}

/** Whether a name is the same as another, give or take case, accents' encoding, spaces and footnote marks. */
export function nameKey(text: string): string {
  return looseName(cleanLabel(text));
}

/** The shorter names that a label goes by: "King County" for "King County, Washington", "2019" for "31.12.2019". */
export function shortNames(label: string): string[] {
  const parts = label.split(/[:;,.] |(?<=\p{L}):| - | ?[()]/u);
  const bare = label.replace(BARE_FOOTNOTES, "").replace(/^[->.]+ ?(?=\p{L}|\d+ \p{Lu})/u, "");
  const code = CODE.exec(bare)?.[0] ?? "";
  return [...parts, bare, bare.slice(code.length), code, words.yearIn(label) ?? ""]
    .filter(Boolean)
    .map(nameKey);
}

function isEmptyWord(word: string): boolean {
  return words.FILLER.has(word) || SUBJECTS.some((list) => list.has(word));
}

/** The words that narrow down whom a label counts. A title's own words do not, beside a word such as "Total". */
function narrowingWords(all: readonly string[], title: string): readonly string[] {
  if (!all.some((word) => SUBJECTS.some((list) => list.has(word)))) return all;
  const own = all.some((word) => words.TOTAL.has(word)) ? words.wordsOf(title) : [];
  return all.filter(
    (word) => !isEmptyWord(word) && !own.some((each) => each.slice(0, 5) === word.slice(0, 5)),
  );
}

function sexOfWord(word: string): Sex | undefined {
  return words.MALE.has(word) ? "male" : words.FEMALE.has(word) ? "female" : undefined;
}

/** The range in a label, among words that say nothing else: "Males 18 to 24", "Population aged 65+", "Age_0_4". */
function rangeIn(label: string): NamedRange | undefined {
  if (!/\d/.test(label)) return undefined;
  // "85 -" is an open band, and so are "85ov" and "85歳以上".
  const whole = readRange(
    label
      .replace(/(?<=^\d+) ?[-–]$|(?<=\d)_?ov(er)?$|歳以上$/, "+")
      .replace(/^age_/i, "")
      .replace(/歳$/, "")
      .replace(/[~～]/, "-"),
  );
  if (whole) return whole;
  const others = [words.MALE, words.FEMALE, words.TOTAL, words.COUNT, words.SEX];
  const bare = label
    .replace(/^age[^:]*: /i, "")
    .replace(/(?<=\p{L})_|_(?=\p{L})|(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .replace(/\p{L}+/gu, (word) => (words.mentions(word, ...others) ? "" : word))
    .replace(/^[\s,:;-]+|[\s,:;]+$/g, "");
  return readRange(bare) ?? readRange(label.replace(CODE, "")) ?? readRange(bare.replace(BARE_FOOTNOTES, ""));
}

/** Reads a clean label, which stands under a title such as "Age group". */
export function readLabel(label: string, title: string = ""): LabelMeaning {
  const named = label.replace(CODE, (code) => (words.yearIn(code) ? code : "")).replace(BARE_FOOTNOTES, "");
  const all = words.wordsOf(label);
  const sentence = all.join(" ");
  // SDMX has the codes "PC" for a unit of per cent and "_T" for any total.
  const isShare =
    words.SHARE.test(sentence) || /(?<!\d ?)%/.test(label) || (/^unit/i.test(title) && all[0] === "pc");
  const measure = words.STATISTIC.test(sentence) ? "statistic" : isShare ? "share" : "count";
  const sexes = new Set(all.map(sexOfWord).filter((sex) => sex !== undefined));
  const sex = sexes.size === 1 ? [...sexes][0] : undefined;
  const range = rangeIn(label);
  // A year is a number too, but no range.
  if (range && !(range.low === range.high && words.yearIn(label))) return { sex, range, measure, rest: "" };
  if (/^((total|all categories) ?[-:]|total,? all) |^_T$/i.test(named) && !sex) return { measure, rest: "" };

  const left = (text: string): string => {
    const own = words.wordsOf(text).filter((word) => !sexOfWord(word) && !words.SHARE.test(word));
    return narrowingWords(sexes.size > 0 || isShare ? ["total", ...own] : own, title).join(" ");
  };
  if (all.length === 0 && !isShare) return { measure, rest: label };
  return { sex, measure, rest: left(named) && left(label) };
}

/** The sex that a level's name stands for, if it says nothing else. */
export function sexNamed(name: string): Sex | undefined {
  const { sex, range, rest } = readLabel(cleanLabel(name));
  return range === undefined && rest === "" ? sex : undefined;
}

/** The men's and the women's initial among some names, such as "m" and "f". */
export function sexInitials(names: readonly string[]): readonly [string, string] | undefined {
  const lower = new Set(names.map((name) => name.toLowerCase()));
  return words.SEX_INITIALS.find((pair) => pair.every((initial) => lower.has(initial)));
}

/** The key under which a level matches: its sex, given as a word or as one of some initials, or else its name. */
export function sexKey(name: string, initials?: readonly string[]): string {
  const initial = initials?.indexOf(name.toLowerCase()) ?? -1;
  return initial >= 0 ? ["male", "female"][initial] : (sexNamed(name) ?? nameKey(name));
}

/** Whether a header names a dimension, as "Age group" and "Year" do. "All ages" and "King County" are levels. */
export function namesDimension(header: string): boolean {
  const all = words.wordsOf(header.replace(BARE_FOOTNOTES, "").replace(/\(.*\)/, ""));
  const isSubject = (word: string): boolean =>
    [words.AGE, words.SEX, words.TIME, words.IDENTIFIER].some((list) => list.has(word));
  const isCode = [all.at(0), all.at(-1)].some((word) =>
    /^(id|code|codice|codigo|cod|fips)$/.test(word ?? ""),
  );
  return isCode || (all.some(isSubject) && all.every((word) => isSubject(word) || words.FILLER.has(word)));
}
