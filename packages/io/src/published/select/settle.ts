// Makes sure that one figure is left for each combination of categories, and asks the user where more are.
import type { Issue } from "@w/core";
import { errorFor, option, quote, refusal } from "@w/core/internal";
import { type Axis, type Label, pathText } from "../facts.js";
import { readLabel } from "../label.js";
import { pickQuestion } from "../question.js";
import { cellsText } from "../sources.js";
import { unitIn } from "../subject.js";
import { yearIn } from "../words.js";
import { type ReadAxis, byKey } from "./cube.js";
import { isBySex, isOfTime, labelsOf } from "./find-label.js";
import type { Selection } from "./selection.js";

/** What is left of each label that comes once for each sex: "2022" of "Males 2022" and "Females 2022". */
function withoutSexes(axis: Axis): Map<string, string> {
  const rests = [...new Set(labelsOf(axis).map(({ text }) => text))]
    .filter(isBySex)
    .map((text) => [text, readLabel(text).rest] as const);
  return new Map(
    rests.filter(
      ([text, rest]) => rest !== "" && rests.some((other) => other[1] === rest && other[0] !== text),
    ),
  );
}

/** The labels that tell apart facts of the same categories on an axis, in the table's order. */
function choicesOn({ axis, code }: ReadAxis, groups: readonly (readonly number[])[]): string[] {
  const choices = new Map<number, string>();
  const shortened = withoutSexes(axis);
  for (const group of groups) {
    const codes = [...new Set(group.map(code))];
    if (codes.length < 2 || codes.every((each) => choices.has(each))) continue;
    const isShared = ({ text }: Label): boolean =>
      codes.every((each) => axis.paths[each].some((label) => label.text === text));
    const shared = new Set(axis.paths[codes[0]].filter(isShared).map(({ text }) => text));
    for (const each of codes) {
      const own = axis.paths[each].filter(({ text }) => !shared.has(text));
      const label = own.find(({ text }) => readLabel(text).rest !== "") ?? own.at(0);
      // Two places of one name differ in their codes.
      const twin = label ? undefined : axis.paths[each].at(-1)?.aliases?.at(0);
      choices.set(each, label ? (shortened.get(label.text) ?? label.text) : (twin ?? ""));
    }
  }
  return [...new Set([...choices].sort(([a], [b]) => a - b).map(([, text]) => text))].filter(Boolean);
}

/** Whether choosing on one axis all but settles another, as a place's name settles its code and its kind. */
function settles(chosen: ReadAxis, other: ReadAxis, groups: readonly (readonly number[])[]): boolean {
  const group = groups.reduce((longest, each) => (each.length > longest.length ? each : longest));
  const pairs = new Set(group.map((fact) => chosen.code(fact) * other.readings.length + other.code(fact)));
  return pairs.size <= 1.1 * new Set(group.map(chosen.code)).size;
}

function questionsAbout({ cube, request }: Selection, groups: readonly (readonly number[])[]): Issue[] {
  const open = cube.axes
    .map((each) => ({ each, choices: choicesOn(each, groups) }))
    .filter(({ choices }) => choices.length > 0);
  const appeal = ({ choices }: (typeof open)[number]): number =>
    choices.length * (choices.some((text) => /\p{Ll}/u.test(text)) ? 2 : 1);
  const asked: typeof open = [];
  for (const next of open.toSorted((a, b) => appeal(b) - appeal(a)))
    if (!asked.some(({ each }) => settles(each, next.each, groups))) asked.push(next);
  return open
    .filter((each) => asked.includes(each))
    .map(({ each: { axis, code }, choices }) => {
      const lead = `The table has figures for more than one ${axis.title ? quote(axis.title) : `label in ${axis.place}`}`;
      const asking = pickQuestion(request, lead, choices);
      if (groups[0].some((fact) => pathText(axis.paths[code(fact)]) === "")) {
        const details = `${asking.details} Some figures have no label there. To pick those, give them one in the file.`;
        return { ...asking, details };
      }
      // Rows with no total and no dates may be a table of frequencies, which the user can have added up.
      const counts =
        cube.facts.columns.at(-1) === 0
          ? cube.facts.axes
              .findLast(({ along }) => along === "column")
              ?.paths.at(1)
              ?.at(-1)?.text
          : undefined;
      const isList = axis.along === "row" && axis.paths.every(({ length }) => length < 2);
      if (!isList || choices.some((text) => yearIn(text) ?? unitIn(text)) || isOfTime(axis)) return asking;
      const adding =
        !counts || request.picks.length > 0 || open.some((other) => other.choices.some(yearIn))
          ? "Several picks are added up."
          : `If no row is a part of another, add them all up with ${option("frequency", counts)}.`;
      return { ...asking, details: `${asking.details} ${adding}` };
    });
}

/** Facts of different dates are never mixed, even where each date has categories of its own. */
function ofSeveralDates({ cube }: Selection, among: Int32Array): number[][] {
  return cube.axes.flatMap(({ axis, readings, code }) => {
    const isDate = (path: number): boolean =>
      readings[path].qualifiers.length > 0 && yearIn(pathText(axis.paths[path])) !== undefined;
    if (axis.along === "row" && !isOfTime(axis)) return [];
    const firsts = new Map<string, number>();
    const dates = readings.map(({ qualifiers }, path) =>
      isDate(path) ? yearIn(qualifiers.join(" ")) : undefined,
    );
    for (const fact of among) {
      const date = dates[code(fact)];
      if (date !== undefined && !firsts.has(date)) firsts.set(date, fact);
    }
    return firsts.size > 1 ? [[...firsts.values()]] : [];
  });
}

/** The one fact of each key. Facts that agree are one, and a label with no figure yields to its twin that has one. */
export function settle(selection: Selection, among: Int32Array): Map<number, number> {
  const { cube, figure, unit } = selection;
  const qualifiers = (fact: number): string =>
    cube.axes.map(({ readings, code }) => readings[code(fact)].qualifiers.join()).join("\n");
  const settled = new Map<number, number>();
  const conflicts: number[][] = [];
  for (const [key, group] of byKey(cube, among)) {
    const first = group.find((fact) => !Number.isNaN(figure(fact))) ?? group[0];
    const agrees = (fact: number): boolean =>
      Object.is(figure(fact), figure(first)) ||
      (Number.isNaN(figure(fact)) && qualifiers(fact) === qualifiers(first));
    if (group.every(agrees)) settled.set(key, first);
    else conflicts.push(group);
  }
  const open = conflicts.length > 0 ? conflicts : ofSeveralDates(selection, among);
  if (open.length === 0) return settled;
  const questions = questionsAbout(selection, open);
  if (questions.length > 0) throw errorFor(questions);
  const other = open[0].find((fact) => !Object.is(figure(fact), figure(open[0][0]))) ?? open[0][1];
  const pair = [open[0][0], other].map((fact) => cube.facts.address(fact));
  const advice =
    pair[0].column === pair[1].column
      ? `If each row counts other people, name the column of counts with ${option("frequency")} to add them up.`
      : "Give each column a heading of its own or, if two tables stand side by side, put one under the other.";
  const details = `The figures in ${cellsText(pair, unit)} have the same labels, but differ. ${advice}`;
  throw refusal("repeated-target", details);
}
