import { type Factor, notNumbers, numericColumn, option, quote } from "@w/core/internal";
import { type IssueList, levelList, readColumn } from "@w/schemes/internal";
import type { Sample } from "../sample/sample.js";
import { readAnswers } from "./answers.js";
import { rowsWith } from "./pick-rows.js";
import type { Question, Tally } from "./question.js";

/** What is measured in each row. The code `levels.length` is no answer. */
export interface Outcome extends Pick<Tally, "kind" | "levels">, Pick<Factor, "codes"> {
  readonly values?: Float64Array;
}

function readNumbers(
  { view, plan, result }: Sample,
  wanted: string,
  inside: Uint8Array,
  issues: IssueList,
): Float64Array | undefined {
  return readColumn(view, wanted, issues, (name) => {
    const column = numericColumn(view.column(name), name, plan.binding.options.missingValues);
    const remedy = `List those that mean no answer in ${option("missingValues")}, or ask for the shares of the levels instead.`;
    issues.include(notNumbers(column, name, remedy, (row) => inside[row] === 1 && result.weights[row] !== 0));
    return column.values;
  });
}

function readProportion(
  sample: Sample,
  variable: string,
  level: unknown,
  issues: IssueList,
): Outcome | undefined {
  const names = levelList(level)?.map(String);
  if (!names) {
    const details = `A proportion needs a level or a list of levels, none of them blank, not ${quote(level)}.`;
    issues.error("invalid-level", details, { variable });
  }
  const answers = readAnswers(sample, variable, issues);
  if (!names || !answers) return undefined;
  const { picked, unknown } = rowsWith(answers, names);
  const severity = unknown.length < names.length ? "warning" : "error";
  for (const details of unknown) issues.add(severity, "unused-level", details, { variable });

  const { spelled, levels } = answers;
  const codes = new Uint8Array(picked.length);
  let aside: number | undefined;
  for (let row = 0; row < codes.length; row++) {
    codes[row] = answers.codes[row] === levels.length ? 2 : 1 - picked[row];
    if (picked[row] && codes[row] === 2 && spelled.aside.has(spelled.codes[row])) aside = spelled.codes[row];
  }
  if (aside !== undefined) {
    const details = `The answer ${quote(spelled.labels[aside])} counts as missing, so it has no share.`;
    issues.error("invalid-level", details, { variable });
  }
  return { kind: "share", levels: [names.join(", "), null], codes };
}

/** Reads the column that a question is about. Text in a number matters only `inside` the domain. */
export function readOutcome(
  sample: Sample,
  question: Question,
  inside: Uint8Array,
  issues: IssueList,
): Outcome | undefined {
  const { kind, column } = question;
  if (kind === "proportion") return readProportion(sample, column, question.level, issues);
  if (kind === "shares") {
    const answers = readAnswers(sample, column, issues);
    return answers && { kind: "share", levels: answers.levels, codes: answers.codes };
  }
  if (kind === "total" && sample.plan.binding.options.total === undefined) {
    const details = `A total needs the size of the population. Give it as ${option("total")}.`;
    issues.error("no-total", details, { variable: column });
  }
  const values = readNumbers(sample, column, inside, issues);
  if (!values) return undefined;
  const codes = new Uint8Array(values.length);
  for (let row = 0; row < codes.length; row++) codes[row] = Number(!Number.isFinite(values[row]));
  return { kind, levels: [null], codes, values };
}
