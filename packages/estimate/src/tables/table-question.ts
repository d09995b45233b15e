import type { BannerRow } from "@w/core";
import { countOf, option, quote } from "@w/core/internal";
import { indexesOf, partition } from "@w/rim/internal";
import type { MeasureSource } from "../estimators/estimator.js";
import { readNumbers } from "../estimators/numbers.js";
import { levelsNamed, rowsWith } from "../request/pick-rows.js";
import { type Question, isMulti, readQuestion } from "../request/question.js";
import { levelStatuses } from "../request/ruled-out.js";
import { rowsWhere } from "../sample/rows-where.js";
import { levelLayer } from "./banner.js";
import type { Nets } from "./request.js";
import { usualOrder, withOrder, withUnchosen } from "./table-levels.js";

/** The most answers in one table. Only a column like an identifier has so many. */
const MOST_ANSWERS = 1000;

/** Some rows of the sample, each with its entry in `values`, or with 1 if there are none. Every other row has 0. */
export interface Outcome {
  readonly rows: Int32Array;
  readonly values?: Float64Array;
}

/** A question's answers. Each line of its table is the weighted mean of one outcome over the base. */
export interface Outcomes {
  /** The selected rows that have an answer. */
  readonly base: Int32Array;
  readonly lines: readonly Outcome[];
  /** What was taken from every value, so that a mean far from zero keeps its digits. */
  readonly origin: number;
}

/** A question that has been read and checked. */
export interface TableQuestion {
  readonly multi: boolean;
  readonly lines: readonly Omit<BannerRow, "cells">[];
  /** They are made on demand, so that a book need not hold those of every question at once. */
  outcomes(): Outcomes;
}

/** A column of amounts, whose table has one line. */
export function readAmounts(source: MeasureSource, name: string): TableQuestion | undefined {
  const numbers = readNumbers(source, name);
  if (!numbers) return undefined;
  const { inside } = source.selection;
  return {
    multi: false,
    lines: [{ level: "Mean", kind: "mean" }],
    outcomes() {
      const base = rowsWhere(inside.length, (row) => (inside[row] & numbers.answered[row]) === 1);
      const origin = base.length === 0 ? 0 : numbers.values[base[0]];
      return { base, origin, lines: [{ rows: base, values: numbers.values.map((value) => value - origin) }] };
    },
  };
}

/** The levels of a net. Any name that is not one is an error, since a net that lacks a level looks right and is wrong. */
function netLevels(question: Question, [name, names]: Nets[number], { issues }: MeasureSource): number[] {
  const variable = question.spelled.name;
  for (const details of rowsWith(question, names).unknown)
    issues.error("invalid-level", `The net ${quote(name)} has an unknown level. ${details}`, { variable });
  for (const each of names) {
    if (levelsNamed(question, [each]).length > 0 || !rowsWith(question, [each]).picked.includes(1)) continue;
    const details = `The answer ${quote(each)} counts as missing, so it cannot be in the net ${quote(name)}.`;
    issues.error("invalid-level", details, { variable });
  }
  return levelsNamed(question, names);
}

/** The base, and for each list of levels the rows that have any of them. */
function outcomesOf(
  question: Question,
  inside: Uint8Array,
  wanted: readonly (readonly number[])[],
): Outcomes {
  const { codes, size, slotsOf } = levelLayer(question);
  const isAnswer = slotsOf.map((levels, code) =>
    isMulti(question) ? question.spelled.multi?.ticks[code] !== undefined : levels.length > 0,
  );
  const base = rowsWhere(inside.length, (row) => inside[row] === 1 && isAnswer[codes[row]]);
  const selected = new Int32Array(inside.length).fill(size);
  for (let k = 0; k < base.length; k++) selected[base[k]] = codes[base[k]];
  const byCode = partition(selected, size + 1);
  const lines = wanted.map((levels): Outcome => {
    const isIn = slotsOf.map((own) => own.some((level) => levels.includes(level)));
    const only = isIn.indexOf(true);
    const isSingle = only >= 0 && only === isIn.lastIndexOf(true);
    return { rows: isSingle ? indexesOf(byCode, only) : base.filter((row) => isIn[codes[row]]) };
  });
  return { base, lines, origin: 0 };
}

/** What a request says of one question's lines. */
interface LineChoices {
  readonly nets: Nets;
  readonly order: readonly string[];
  readonly leftOut: readonly string[];
}

/** A question with a line for each answer, and then one for each net. */
export function readChoices(
  source: MeasureSource,
  name: string,
  { nets, order, leftOut }: LineChoices,
): TableQuestion | undefined {
  const { sample, selection, issues } = source;
  const read = readQuestion(sample, name, issues);
  if (!read) return undefined;
  const question = withUnchosen(read);
  if (question.levels.length > MOST_ANSWERS) {
    const details = `This question has ${countOf(question.levels.length, "different answer")}, and a table may have 1,000. Put them into bands, or leave it out of ${option("questions")}.`;
    issues.error("limit", details, { variable: name });
    return undefined;
  }
  const statuses = isMulti(question) ? [] : levelStatuses(sample, selection, name, question);
  const hidden = levelsNamed(question, leftOut);
  const lines = [
    ...withOrder(question, usualOrder(question), order, issues).flatMap((k) =>
      statuses.at(k) === "ruled out" || hidden.includes(k)
        ? []
        : { level: question.levels[k], kind: "share" as const, levels: [k] },
    ),
    ...nets.map((net) => ({ level: net[0], kind: "net" as const, levels: netLevels(question, net, source) })),
  ];
  return {
    multi: isMulti(question),
    lines: lines.map(({ level, kind }) => ({ level, kind })),
    outcomes: () =>
      outcomesOf(
        question,
        selection.inside,
        lines.map(({ levels }) => levels),
      ),
  };
}
