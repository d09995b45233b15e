import type { Issue } from "@w/core";
import { issue, listOf, option, quote, refusal, throwIfErrors } from "@w/core/internal";
import type { Axis, Label } from "../facts.js";
import { type Sex, nameKey, readLabel, sexInitials, sexKey, sexNamed } from "../label.js";
import type { WantedLevel, WantedVariable } from "../request.js";
import { SEX, UNKNOWN, mentions, wordsOf } from "../words.js";
import { Categories, type Dimension } from "./dimension.js";
import { axisName, findLabel, isTitled, labelsOf } from "./find-label.js";
import { type Alternatives, describeLabels } from "./picks.js";

const OTHER_SEX = /^(x|divers|diverse|other|non binary)$/;

/** The labels of an axis that are of one sex. "Isle of Man" is none, as no label beside it is of women. */
function sexesOn(axis: Axis): Map<Label, Sex | "other" | "total"> {
  const labels = labelsOf(axis);
  const titled = mentions(axis.title, SEX);
  const initials = titled || labels.length <= 4 ? sexInitials(labels.map(({ text }) => text)) : undefined;
  const sexOf = ({ text }: Label): Sex | "other" | "total" | undefined => {
    const words = wordsOf(text).join(" ");
    const initial = (initials ?? (titled ? ["m", "f"] : undefined))?.indexOf(words) ?? -1;
    if (initial >= 0) return initial === 0 ? "male" : "female";
    if (words === "t" && (titled || initials)) return "total";
    return titled && (OTHER_SEX.test(words) || UNKNOWN.test(words)) ? "other" : readLabel(text).sex;
  };
  const found = labels.flatMap((label) => [sexOf(label) ?? []].flat().map((sex) => [label, sex] as const));
  const has = (sex: Sex): boolean => found.some((each) => each[1] === sex);
  const plain = found.length > 0 && labels.length <= 2 && found.every(([{ text }]) => sexNamed(text));
  return new Map(titled || plain || (has("male") && has("female")) ? found : []);
}

/** The dimension of sex, if the table has it, and if the levels of any variable that is given are all sexes. */
export function sexDimension(axes: readonly Axis[], variable?: WantedVariable): Dimension | undefined {
  const found = new Categories();
  const hosts = axes.filter((axis) => {
    const sexes = sexesOn(axis);
    for (const [label, sex] of sexes) {
      if (sex === "total") found.categoryOf.set(label, 0);
      else found.add(sex === "other" ? nameKey(label.text) : sex, { text: label.text }, [label]);
    }
    return sexes.size > 0;
  });
  const labels = variable?.levels.flatMap((level) => level.labels) ?? [];
  const initials = mentions(variable?.name ?? "", SEX) ? sexInitials(labels) : undefined;
  const keyOf = (label: string): string => sexKey(label, initials);
  const keys = labels.map(keyOf);
  if (hosts.length === 0 || !keys.every((key) => found.has(key))) return undefined;
  const extentOf = (level: WantedLevel): number[] =>
    level.labels.map((text) => found.add(keyOf(text), { text }, []));
  return {
    name: variable?.name ?? "sex",
    role: variable ? "wanted" : "unwanted",
    categories: found.categories,
    categoryOf: found.categoryOf,
    axes: hosts,
    inWords: true,
    ranged: false,
    levels:
      variable?.levels.map((level) => ({ name: level.name, extent: { categories: extentOf(level) } })) ?? [],
  };
}

/** The one axis that holds a variable: that with its name, or else that with the most of its labels. */
function axisFor({ name, levels }: WantedVariable, axes: readonly Axis[]): Axis | undefined {
  const found = levels.flatMap(({ labels }) => labels.map((label) => findLabel(label, axes)));
  const counts = axes.map((axis) => found.filter((each) => each.has(axis)).length);
  const titled = axes.find(
    (axis) => isTitled(axis, name) && levels.some(({ labels }) => findLabel(labels[0], [axis]).size > 0),
  );
  const best = axes.filter((_, a) => counts[a] > 0 && counts[a] === Math.max(...counts));
  if (titled || best.length < 2) return titled ?? best.at(0);
  const details = `These levels are in both ${listOf(best.map((axis) => quote(axisName(axis))))}. Give the variable the name of the one that you mean.`;
  throw refusal("ambiguous-column", details, { variable: name });
}

/** The labels that a name stands for, in sets to add up: "White" is all of "White: Irish", "White: Other" and so on. */
function partsOf(name: string, axis: Axis): Label[][] {
  const labels = [...(findLabel(name, [axis]).get(axis) ?? [])];
  const parts = labels.filter(({ text }) => nameKey(text).startsWith(`${nameKey(name)}: `));
  const tops = parts.filter((part) => !parts.some(({ text }) => part.text.startsWith(`${text}: `)));
  if (parts.length < labels.length) return [labels];
  return [...new Set(tops.map(({ text }) => text))].map((text) => tops.filter((part) => part.text === text));
}

export function labelDimension(axes: readonly Axis[], variable: WantedVariable): Dimension {
  const axis = axisFor(variable, axes);
  const found = new Categories();
  const missing: string[] = [];
  const issues: Issue[] = [];
  const context = { variable: variable.name };
  const levels = variable.levels.map(({ name, labels }) => {
    const categories = labels.flatMap((label) => {
      const parts = axis ? partsOf(label, axis) : [];
      if (parts.length === 0) missing.push(label);
      const taken = parts.flat().find((part) => found.categoryOf.has(part));
      if (taken)
        issues.push(
          issue(
            "error",
            "overlapping-levels",
            `${quote(taken.text)} would be counted in two levels. Ask for levels that do not overlap.`,
            context,
          ),
        );
      return parts.map((part) => found.add(part[0].text, { text: part[0].text }, part));
    });
    return { name, extent: { categories } };
  });
  if (missing.length > 0) {
    const mapping = option("want", { [variable.name]: [`${missing[0]}=LABEL`] });
    const isSex = mentions(variable.name, SEX);
    const home =
      axis ?? axes.find((each) => isTitled(each, variable.name) || (isSex && mentions(each.title, SEX)));
    const advice =
      home && labelsOf(home).length === 1
        ? "Download the table again with the levels that you need."
        : `Where the table has another name for a level, write it as in ${mapping}.`;
    const details = `The table has no label ${listOf(missing.map(quote))}.${describeLabels(home ? [home] : axes, missing[0])} ${advice}`;
    issues.push(issue("error", "unknown-label", details, context));
  }
  throwIfErrors(issues);
  const { categories, categoryOf } = found;
  return {
    name: variable.name,
    role: "wanted",
    categories,
    categoryOf,
    axes: axis ? [axis] : [],
    inWords: false,
    ranged: false,
    levels,
  };
}

/** The dimension along which several picks are added up. */
export function pickedDimension(picks: Alternatives): Dimension {
  const found = new Categories();
  for (const { text, labels } of picks) for (const own of labels.values()) found.add(text, { text }, own);
  const { categories, categoryOf } = found;
  return {
    name: picks[0].text,
    role: "picked",
    categories,
    categoryOf,
    axes: [...picks[0].labels.keys()],
    inWords: false,
    ranged: false,
    levels: [],
  };
}
