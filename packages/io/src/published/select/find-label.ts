import type { NamedRange } from "@w/core/internal";
import type { Axis, Label } from "../facts.js";
import { nameKey, namesDimension, readLabel, sexNamed, shortNames } from "../label.js";
import { AGE, FEMALE, ISSUED, MALE, TIME, TOTAL, mentions, wordsOf, yearIn } from "../words.js";

/** Whether a label gives a sex, or says that it is of both. */
export function isBySex(text: string): boolean {
  return mentions(text, MALE, FEMALE, TOTAL);
}

/** Whether an axis is titled as one of dates. */
export function isOfTime({ title }: Axis): boolean {
  return mentions(title, TIME) && !mentions(title, AGE) && namesDimension(title);
}

/** Tests for whether a label is the one that the user named, from the strictest to the loosest. */
function testsFor(name: string): ((label: Label) => boolean)[] {
  const key = nameKey(name);
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "");
  const namesOf = ({ text, aliases = [] }: Label): string[] => [text, ...aliases];
  const sex = sexNamed(name);
  const { range } = readLabel(name);
  const isSameBand = (other?: NamedRange): boolean =>
    range !== undefined &&
    range.low !== range.high &&
    other?.from === range.from &&
    other.below === range.below;
  // "2022" stands for "Males 2022" and "Total 2022" too, so that the sexes can still be told apart.
  const words = wordsOf(name).join(" ");
  const isDivisionOf = ({ text }: Label): boolean =>
    isBySex(text) && words !== "" && readLabel(text).rest === words;
  return [
    (label) => namesOf(label).some((each) => plain(nameKey(each)) === plain(key)) || isDivisionOf(label),
    (label) => namesOf(label).some((each) => shortNames(each).includes(key)),
    (label) => sex !== undefined && readLabel(label.text).sex === sex,
    (label) => range !== undefined && isSameBand(readLabel(label.text).range),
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
  const isDate = yearIn(name) !== undefined;
  const all = axes.map((axis) =>
    labelsOf(axis).filter(
      ({ text, aliases = [] }) =>
        !isDate || !ISSUED.test([axis.title, ...(text === "" ? aliases : [])].join(" ")),
    ),
  );
  // A title that every figure shares is the last resort. It gives no date to figures that have their own.
  const hasOwnDates =
    isDate &&
    all.some((labels) =>
      labels.some(({ text }) => yearIn(text) === text || /^\d\d\W\d\d\W\d{4}$/.test(text)),
    );
  for (const shared of hasOwnDates ? [false] : [false, true]) {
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
