import type { Issue } from "@w/core";
import { didYouMean, issue, listOf, option, quote, refusal, throwIfErrors } from "@w/core/internal";
import { type Axis, type Facts, type Label, coderOf, factsWhere } from "../facts.js";
import { readLabel } from "../label.js";
import { pickQuestion } from "../question.js";
import type { Request } from "../request.js";
import { wordsOf, yearIn } from "../words.js";
import { axisName, findLabel, isOfTime, isTitled, labelsOf } from "./find-label.js";

/** A pick, and the labels that it stands for. */
export interface PickedLabel {
  readonly text: string;
  readonly labels: ReadonlyMap<Axis, ReadonlySet<Label>>;
}

/** Picks of which a fact must carry one. There are several where they name places to add up. */
export type Alternatives = readonly PickedLabel[];

function carrier(facts: Facts, picks: Alternatives): (fact: number) => boolean {
  const tests = picks.flatMap(({ labels }) =>
    Array.from(labels, ([axis, own]) => {
      const carries = axis.paths.map((path) => path.some((label) => own.has(label)));
      const code = coderOf(facts, axis);
      return (fact: number) => carries[code(fact)];
    }),
  );
  return tests.length === 1 ? tests[0] : (fact) => tests.some((test) => test(fact));
}

function labelsFor(text: string, axes: readonly Axis[]): PickedLabel["labels"] {
  const whole = findLabel(text, axes);
  const at = text.indexOf("=");
  if (whole.size > 0 || at < 1) return whole;
  return findLabel(
    text.slice(at + 1),
    axes.filter((axis) => isTitled(axis, text.slice(0, at))),
  );
}

/** What a table offers, for a message about something that it lacks. */
export function describeLabels(axes: readonly Axis[], name: string): string {
  const texts = axes.map((axis) => [...new Set(labelsOf(axis).map(({ text }) => text))].filter(Boolean));
  const words = ` ${wordsOf(name).join(" ")} `;
  const holding = texts
    .flat()
    .flatMap((text) => text.split(": ").find((part) => ` ${wordsOf(part).join(" ")} `.includes(words)) ?? []);
  if (holding.length > 0 && /\p{L}{3}/u.test(name))
    return ` Those with ${quote(name)} in them are ${listOf([...new Set(holding)].map(quote), 6)}.`;
  const lists = axes.flatMap((axis, a) =>
    texts[a].length > 1 ||
    (texts[a].length === 1 && (axes.length === 1 || yearIn(texts[a][0]) === texts[a][0]))
      ? `${texts[a].length === 1 ? "only " : ""}${listOf(texts[a].map(quote), 4)} in ${axis.title ? quote(axis.title) : axis.place}`
      : [],
  );
  return (
    (yearIn(name) ? "" : didYouMean(name, texts.flat())) ||
    (lists.length > 0 ? ` It has ${lists.slice(0, 6).join("; ")}.` : "")
  );
}

/** Asks which is meant, where a pick is a label in several parts of the table. */
export function askWhichPart(facts: Facts, all: Int32Array, pick: PickedLabel, request: Request): Issue[] {
  const { text, labels } = pick;
  if (labels.size === 1 || readLabel(text).rest === "") return [];
  const tests = Array.from(labels, (entry) => carrier(facts, [{ text, labels: new Map([entry]) }]));
  if (all.every((fact) => tests.every((test) => test(fact) === tests[0](fact)))) return [];
  const choices = Array.from(labels.keys(), (axis) => `${axisName(axis)}=${text}`);
  return [
    pickQuestion(request, `${quote(text)} is a label in more than one part of the table`, choices, text),
  ];
}

/** Whether no figure can carry both picks, because they are on one axis and neither is under the other. */
function areRivals(a: PickedLabel, b: PickedLabel): boolean {
  const shared = [...a.labels.keys()].filter((axis) => b.labels.has(axis));
  const carries = (pick: PickedLabel, axis: Axis, path: readonly Label[]): boolean =>
    path.some((label) => pick.labels.get(axis)?.has(label));
  return (
    shared.length > 0 &&
    shared.every((axis) => !axis.paths.some((path) => carries(a, axis, path) && carries(b, axis, path)))
  );
}

/** Finds the labels of each pick, and groups the picks that are alternatives. */
export function findPicks(facts: Facts, request: Request): Alternatives[] {
  const picks = request.picks.map((text) => ({ text, labels: labelsFor(text, facts.axes) }));
  const unknown = (text: string): Issue =>
    issue(
      "error",
      "unknown-label",
      `The table has no label ${quote(text)}.${describeLabels(facts.axes, text)}`,
    );
  throwIfErrors(picks.flatMap(({ text, labels }) => (labels.size === 0 ? unknown(text) : [])));
  const groups: PickedLabel[][] = [];
  for (const pick of picks) {
    const rivals = groups.find((group) => group.every((other) => areRivals(pick, other)));
    if (rivals) rivals.push(pick);
    else groups.push([pick]);
  }
  const isDate = ({ text, labels }: PickedLabel): boolean =>
    yearIn(text) !== undefined || [...labels.keys()].every(isOfTime);
  const dates = groups.find((group) => group.length > 1 && group.every(isDate));
  if (dates) {
    const details = `${listOf(dates.map(({ text }) => quote(text)))} count the same people at different dates, so they cannot be added up. Keep one of them.`;
    throw refusal("invalid-option", details);
  }
  return groups;
}

/** Whether picks name a section of the table, and so say nothing about the variables in other sections. */
export function isSection(picks: Alternatives): boolean {
  return picks.every(({ labels }) =>
    [...labels.values()].every((own) => [...own].every(({ heading }) => heading)),
  );
}

/** The facts that carry a pick of each group. */
export function pickedFacts(facts: Facts, all: Int32Array, groups: readonly Alternatives[]): Int32Array {
  const picked = groups.reduce((left, group) => factsWhere(left, carrier(facts, group)), all);
  if (picked.length > 0) return picked;
  const texts = groups.flat().map(({ text }) => option("pick", text));
  throw refusal("unknown-label", `No figure has all the labels of ${listOf(texts)}. Leave one of them out.`);
}
