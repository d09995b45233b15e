import { allocateCodes, countOf, option, quote } from "@w/core/internal";
import type { ColumnNames } from "@w/schemes";
import { type IssueList, crossLevels, crossName, isColumnNames, isName, namesIn } from "@w/schemes/internal";
import { type Sample, refuse } from "../sample/sample.js";
import { type Answers, readAnswers } from "./answers.js";
import { pickDomain } from "./pick-rows.js";
import type { Domain, Question, Tally } from "./question.js";
import { type Outcome, readOutcome } from "./read-outcome.js";

/** The most figures in one table. Only a column like an identifier has so many levels. */
const MOST_FIGURES = 10_000;

type Split = Pick<Answers, "codes"> & { readonly levels: readonly (string | null)[] };

function splitName({ split }: Question): string | undefined {
  return split && crossName(split);
}

function readSplit(sample: Sample, names: ColumnNames, issues: IssueList): Split | undefined {
  const parts = namesIn(names).map((name) => {
    const answers = readAnswers(sample, name, issues);
    return answers && { ...answers, name };
  });
  return parts.every((part) => part !== undefined) ? crossLevels(parts) : undefined;
}

/** A domain for each level of the split, and a last one for the rows that have none. */
function countDomains(sample: Sample, inside: Uint8Array, split: Split, outcome: Outcome): Domain[] {
  const { weights } = sample.result;
  const { ofRow } = sample.clusters;
  const domains = [...split.levels, null].map((name) => ({
    name,
    n: 0,
    missing: 0,
    weight: 0,
    squares: 0,
    isOneCluster: true,
    cluster: 0,
  }));
  for (let row = 0; row < inside.length; row++) {
    if (!inside[row] || weights[row] === 0) continue;
    const domain = domains[split.codes[row]];
    if (outcome.codes[row] === outcome.levels.length) {
      domain.missing++;
      continue;
    }
    if (domain.n++ === 0) domain.cluster = ofRow[row];
    domain.isOneCluster &&= domain.cluster === ofRow[row];
    domain.weight += weights[row];
    domain.squares += weights[row] * weights[row];
  }
  return domains;
}

function reportEmpty(
  question: Question,
  within: unknown,
  counted: readonly Domain[],
  issues: IssueList,
): void {
  const rows = counted.reduce((sum, { n, missing }) => sum + n + missing, 0);
  const domain = within === undefined ? "the sample" : option("within", withPlainLevels(within));
  const unanswered = counted.some(({ n }) => n > 0) ? splitName(question) : question.column;
  const details =
    rows === 0
      ? `The domain is empty: no row with a weight fits ${domain}. Pick more levels, or fewer columns.`
      : `The domain is empty: none of the ${countOf(rows, "row")} of ${domain} has an answer in this column. Choose another column, or a wider domain.`;
  issues.error("empty-domain", details, { variable: rows === 0 ? null : unanswered });
}

/** A checked `within`, in a form that JSON can hold. */
function withPlainLevels(within: unknown): Record<string, string[]> {
  const entries: [string, unknown][] =
    within instanceof Map ? [...(within as Map<string, unknown>)] : Object.entries(within as object);
  return Object.fromEntries(entries.map(([name, levels]) => [name, [levels].flat().map(String)]));
}

function reportLeftOut(question: Question, counted: readonly Domain[], issues: IssueList): void {
  const [column, split] = [question.column, splitName(question)];
  const levels = counted.slice(0, -1);
  const { n, missing } = counted[levels.length];
  const unanswered = levels.reduce((sum, domain) => sum + domain.missing, 0);
  for (const [variable, count] of [[column, unanswered] as const, [split, n + missing] as const]) {
    if (count === 0) continue;
    const details = `${countOf(count, "row has no answer, and is", "rows have no answer, and are")} left out.`;
    issues.add("notice", "missing-outcome", details, { variable });
  }
  for (const domain of levels.filter((each) => each.n === 0 && each.missing > 0)) {
    const details = `Nobody in ${quote(domain.name)} has an answer for ${quote(column)}, so that level is left out.`;
    issues.warn("empty-domain", details, { variable: split });
  }
}

function layOver(outcome: Outcome, inside: Uint8Array, split: Split, counted: readonly Domain[]): Tally {
  const { kind, levels, codes: answers } = outcome;
  const domains: Domain[] = [];
  const placeOf = counted.map((domain, d) =>
    domain.n > 0 && d < split.levels.length ? domains.push(domain) - 1 : -1,
  );
  const none = domains.length * levels.length;
  const codes = allocateCodes(inside.length, none + 1);
  for (let row = 0; row < codes.length; row++) {
    const place = placeOf[split.codes[row]];
    const counts = inside[row] && place >= 0 && answers[row] < levels.length;
    codes[row] = counts ? place * levels.length + answers[row] : none;
  }
  const origin = (kind === "mean" && outcome.values?.find((_, row) => codes[row] < none)) || 0;
  const values = outcome.values?.map((value, row) => (codes[row] < none ? value - origin : 0));
  return { kind, levels, domains, figures: { codes, size: none + 1 }, values, origin };
}

/** Lays a question over the rows. Throws all that is wrong with it, along with any errors already in `issues`. */
export function makeTally(sample: Sample, question: Question, within: unknown, issues: IssueList): Tally {
  const names: unknown[] =
    "split" in question && !isColumnNames(question.split)
      ? [question.column, question.split]
      : [question.column];
  const faulty = names.filter((name) => !isName(name));
  for (const name of faulty) issues.error("invalid-column", `Expected a column's name, not ${quote(name)}.`);
  if (faulty.length > 0) refuse(issues);

  const inside = pickDomain(sample, within, issues);
  const outcome = readOutcome(sample, question, inside, issues);
  const split =
    question.split === undefined
      ? { codes: new Uint8Array(inside.length), levels: [null] }
      : readSplit(sample, question.split, issues);
  if (!outcome || !split || issues.errors.length > 0) refuse(issues);

  const figures = outcome.levels.length * split.levels.length;
  if (figures > MOST_FIGURES) {
    const variable = outcome.levels.length > split.levels.length ? question.column : splitName(question);
    const details = `The table would have ${countOf(figures, "figure")}, and the limit is 10,000. Put this column's values into bands.`;
    issues.error("limit", details, { variable });
    refuse(issues);
  }
  const counted = countDomains(sample, inside, split, outcome);
  if (counted.slice(0, -1).every(({ n }) => n === 0)) {
    reportEmpty(question, within, counted, issues);
    refuse(issues);
  }
  reportLeftOut(question, counted, issues);
  return layOver(outcome, inside, split, counted);
}
