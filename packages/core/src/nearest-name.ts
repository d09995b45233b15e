import { distance } from "fastest-levenshtein";
import { looseName } from "./match-name.js";

/** Longer names are not compared, since the cost grows with the square of the length. */
const LONGEST_COMPARED = 200;
/** Letters that are typed for each other: neighbours on a keyboard, and those that sound alike. */
const NEIGHBOURS = "qwertyuiop asdfghjkl zxcvbnm aeiouyi aoeua ia zsck";
const ROMAN_NUMERAL = /^[ivx]+$/;

/** How far apart two names are. The least wins. */
const [SAME, TYPO, ABBREVIATION, DIFFERENT] = [0, 1, 2, Infinity];

/** A name's words, numbers and signs, without accents or the marks that only separate them. */
function wordsOf(name: string): string[] {
  const text = looseName(name.replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " "))
    .normalize("NFD")
    .replace(/[\u0300-\u036f'’]/g, "")
    .replaceAll("&", " and ");
  return text.match(/[\p{L}\p{M}]+|(?:^-)?\d+(?:\.\d+)?|[+<>=≤≥]|-$/gu) ?? [];
}

function letters(word: string): string {
  return Array.from(word).sort().join("");
}

function consonants(word: string): string {
  return word.replace(/[aeiouy]/g, "").replace(/(.)\1/g, "$1");
}

/** Whether two words differ as a slip of the hand does. `long` is no shorter than `short`. */
function isTypo(short: string, long: string): boolean {
  const edits = distance(short, long);
  if (edits > 2 || long.length < 3) return false;
  const at = long.split("").findIndex((letter, i) => letter !== short[i]);
  if (edits === 2) {
    const swapped = short === long.slice(0, at) + long.charAt(at + 1) + long[at] + long.slice(at + 2);
    const alike = letters(short) === letters(long) || consonants(short) === consonants(long);
    return swapped || (at > 0 && long.length >= 8 && alike);
  }
  if (short.length === long.length) {
    const near = NEIGHBOURS.includes(short[at] + long[at]) || NEIGHBOURS.includes(long[at] + short[at]);
    // The last letter tells "employee" from "employer" and "employed".
    const isEnding = at === long.length - 1 && long[at - 1] === "e";
    return at > 0 && !isEnding && long.length >= (near ? 4 : 8);
  }
  // A letter put in front makes another word, as in "other" and "mother", or "typical" and "atypical".
  return at > 0 && (long.length >= 4 || (at < short.length && short.length > 1));
}

function wordGap(a: string, b: string, alone: boolean): number {
  if (a === b) return SAME;
  if (!/^\p{L}/u.test(a) || !/^\p{L}/u.test(b)) return DIFFERENT;
  if (ROMAN_NUMERAL.test(a) && ROMAN_NUMERAL.test(b)) return DIFFERENT;
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (isTypo(short, long)) return TYPO;
  const isShortForm = short.length === 3 || short.length === 4 || (short.length === 1 && alone);
  return isShortForm && long.startsWith(short) && long.length >= short.length + (short.length > 1 ? 3 : 1)
    ? ABBREVIATION
    : DIFFERENT;
}

function nameGap(a: readonly string[], b: readonly string[]): number {
  if (a.length === b.length)
    return a.reduce((gap, word, i) => gap + wordGap(word, b[i], a.length === 1), SAME);
  const [joinedA, joinedB] = [a, b].map((words) => words.join(" ").replace(/(?<!\d) | (?!\d)/g, ""));
  return joinedA === joinedB ? SAME : DIFFERENT;
}

/**
 * The one candidate that `name` looks like a slip for: the same but for accents and separators, a typo, or
 * an abbreviation. A name with another number, prefix or word is another name, however few letters differ:
 * "35-44" is no slip for "25-34", nor "Unemployed" for "Employed", nor "North East" for "North West".
 */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const words = name.length > LONGEST_COMPARED ? [] : wordsOf(name);
  if (words.length === 0) return undefined;
  const gaps = candidates.map((each) =>
    each.length > LONGEST_COMPARED ? DIFFERENT : nameGap(words, wordsOf(each)),
  );
  const least = gaps.reduce((a, b) => Math.min(a, b), DIFFERENT);
  const nearest = least > ABBREVIATION ? [] : candidates.filter((_, i) => gaps[i] === least);
  return new Set(nearest.map(looseName)).size === 1 ? nearest[0] : undefined;
}
