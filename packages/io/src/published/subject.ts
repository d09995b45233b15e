// What a title or a label says that its figures are about, where that decides which of them may go together.
import * as words from "./words.js";

/** The quantity whose bands a text speaks of, such as "age" or "income". */
export function quantityIn(text: string): string | undefined {
  if (words.mentions(text, words.AGE)) return "age";
  if (/\p{Sc}/u.test(text)) return "money";
  return Object.keys(words.QUANTITIES).find((name) => words.mentions(text, words.QUANTITIES[name]));
}

/** The unit that a text gives, if that is all it says: "thousands" for "Persons (000s)", and "" for "Persons". */
function unitOfWhole(text: string): string | undefined {
  const all = words.wordsOf(
    text.replace(/(?<![\d\p{Sc}])(?:1[ ,.]?|['’]|^)000(?:['’]?s)?\b(?![+-])/gu, " thousands "),
  );
  const units = all.map((word) => Object.keys(words.UNITS).find((name) => words.UNITS[name].has(word)));
  const isPlain = (word: string): boolean =>
    [words.COUNT, words.FILLER, words.TOTAL].some((list) => list.has(word)) || /^(units?|nr|per)$/.test(word);
  if (all.length === 0 || !all.every((word, k) => units[k] ?? isPlain(word))) return undefined;
  return [...new Set(units)].filter(Boolean).sort().reverse().join(" of ");
}

/** The unit that a label is or ends in, such as "thousands" or "households". It is "" for people counted one by one. */
export function unitIn(label: string): string | undefined {
  const end = /(?:\(|, | (?=in ))([^(),]+)\)?$/.exec(label)?.[1];
  return unitOfWhole(label) ?? (end === undefined ? undefined : unitOfWhole(end));
}

/** Whether a column is headed as one of places. */
export function namesPlaces(title: string): boolean {
  return words.mentions(title, words.PLACE) && !words.mentions(title, words.AGE, words.SEX);
}
