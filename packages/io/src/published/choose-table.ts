import { type Issue, WeightingError } from "@w/core";
import { errorFor, issue, listOf, option, quote, refusal, sum } from "@w/core/internal";
import { type PublishedTable, findTables } from "./layout/read-facts.js";
import type { Pages } from "./layout/read-pages.js";
import { question } from "./question.js";
import type { Request } from "./request.js";
import { type SummedTargets, sumTable } from "./select/sum-table.js";

interface TriedTable {
  readonly table: PublishedTable;
  readonly sums?: SummedTargets;
  readonly error?: WeightingError;
}

const sheetsOf = (attempts: readonly TriedTable[]): string[] =>
  attempts.flatMap(({ table }) => table.pages.map(({ sheet = "" }) => sheet));
const failsFor = ({ error }: TriedTable, type: string): boolean =>
  error?.issues.some(({ issueType }) => issueType === type) === true;

function attempt(table: PublishedTable, request: Request, pages: Pages): TriedTable {
  try {
    const { sources, issues } = sumTable(table.facts(), request, pages);
    return { table, sums: { sources, issues: [...table.issues, ...issues] } };
  } catch (error) {
    if (error instanceof WeightingError) return { table, error };
    throw error;
  }
}

function askForSheet(lead: string, attempts: readonly TriedTable[]): WeightingError {
  return errorFor([question(lead, "sheet", sheetsOf(attempts), (sheet) => ({ sheet }))]);
}

/** How near a table came: it is nearest if it has every label and only asks for one choice, among many. */
function nearness({ error }: TriedTable): number {
  const issues = error?.issues ?? [];
  const choices = issues.reduce((total, { remedies = [] }) => total + remedies.length, 0);
  const cost = ({ issueType, variable }: Issue): number =>
    issueType === "choice-needed" ? 1 : issueType !== "unknown-label" ? 10 : variable ? 100 : 1000;
  return -1 / (2 + choices) - sum(issues.map(cost));
}

function nearestFailure(attempts: readonly TriedTable[]): WeightingError {
  const [{ error, table }] = attempts.toSorted((a, b) => nearness(b) - nearness(a));
  const issues = [...(error?.issues ?? []), ...table.issues];
  if (attempts.length === 1) return errorFor(issues);
  const others = sheetsOf(attempts.filter((each) => each.table !== table));
  const details = `What follows is about ${listOf(sheetsOf([{ table }]).map(quote))}. There are also tables on ${listOf(others.map(quote), 12)} (${option("sheet")}).`;
  return errorFor([issue("notice", "detected", details), ...issues]);
}

/** Sums the table that can answer a request. If several of a workbook's can, they must agree. */
export function sumBestTable(pages: Pages, request: Request): SummedTargets {
  const attempts = findTables(pages.pages, request.options).map((table) => attempt(table, request, pages));
  if (attempts.length === 0) throw refusal("invalid-targets", "No table of figures was found in this file.");
  const answers = attempts.flatMap(({ table, sums }) => (sums ? [{ table, sums }] : []));
  const exact = answers.filter(({ sums }) => sums.issues.length === 0);
  const best = exact.length > 0 ? exact : answers;
  if (best.length === 0) throw nearestFailure(attempts);
  const [{ sums }] = best;
  const agrees = (other: SummedTargets): boolean =>
    other.sources.length === sums.sources.length &&
    other.sources.every(({ value }, k) => value === sums.sources[k].value);
  if (!best.every((each) => agrees(each.sums)))
    throw askForSheet("These sheets give different targets", best);
  const asking = attempts.filter(
    (each) => failsFor(each, "choice-needed") && !failsFor(each, "unknown-label"),
  );
  if (asking.length === 0) return sums;
  const details = `The targets are from ${listOf(sheetsOf([best[0]]).map(quote))}. There are more figures to choose from on ${listOf(sheetsOf(asking).map(quote))} (${option("sheet")}).`;
  return { ...sums, issues: [...sums.issues, issue("warning", "other-sheets", details)] };
}
