import type { Axis, Label } from "../facts.js";
import { nameKey, readLabel, sexNamed, shortNames } from "../label.js";
import { FEMALE, MALE, TOTAL, mentions, wordsOf } from "../words.js";

/** Whether a label gives a sex, or says that it is of both. */
export function isBySex(text: string): boolean {
  return mentions(text, MALE, FEMALE, TOTAL);
}

/** Tests for whether a label is the one that the user named, from the strictest to the loosest. */
function testsFor(name: string): ((label: Label) => boolean)[] {
  const key = nameKey(name);
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "");
  const namesOf = ({ text, aliases = [] }: Label): string[] => [text, ...aliases];
  const sex = sexNamed(name);
  // "2022" stands for "Males 2022" and "Total 2022" too, so that the sexes can still be told apart.
  const words = wordsOf(name).join(" ");
  const isDivisionOf = ({ text }: Label): boolean =>
    isBySex(text) && words !== "" && readLabel(text).rest === words;
  return [
    (label) => namesOf(label).some((each) => plain(nameKey(each)) === plain(key)) || isDivisionOf(label),
    (label) => namesOf(label).some((each) => shortNames(each).includes(key)),
    (label) => sex !== undefined && readLabel(label.text).sex === sex,
  ];
}

/** All the labels of an axis, once each. */
export function labelsOf({ paths }: Axis): Label[] {
  return [...new Set(paths.flat())];
}

/** What to call an axis in a message, or in a pick such as "geo=Ireland". */
export function axisName({ title, place }: Axis): string {
  return title || place;
}

/** The labels that a name stands for on each axis, under the strictest test that any passes. */
export function findLabel(name: string, axes: readonly Axis[]): Map<Axis, Set<Label>> {
  const all = axes.map(labelsOf);
  // A title that every figure shares is the last resort, as "Population 2021" may head columns of other years.
  for (const shared of [false, true]) {
    for (const test of testsFor(name)) {
      const found = axes.map(
        (axis, a) =>
          [axis, new Set(all[a].filter((label) => (label.text === "") === shared && test(label)))] as const,
      );
      if (found.some(([, labels]) => labels.size > 0))
        return new Map(found.filter(([, labels]) => labels.size > 0));
    }
  }
  return new Map();
}

/** Whether an axis's title is a name, or has it as a part. */
export function isTitled(axis: Axis, name: string): boolean {
  return [axisName(axis), ...(axis.otherTitles ?? [])].some((title) =>
    [nameKey(title), ...shortNames(title)].includes(nameKey(name)),
  );
}
