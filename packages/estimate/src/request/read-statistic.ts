import { countOf, option, quote, sum } from "@w/core/internal";
import { type IssueList, crossName, isColumnNames, isName } from "@w/schemes/internal";
import type { Statistic } from "../estimators/estimator.js";
import { inTurn } from "../estimators/together.js";
import { refuse } from "../refuse.js";
import type { DesignedSample } from "../sample/survey.js";
import { type AnswerCount, findDomains } from "./domains.js";
import { type PickedRows, selectRows } from "./pick-rows.js";
import { readSplits } from "./read-splits.js";
import { type EstimateRequest, MEASURE_READERS } from "./request.js";

/** The most figures in one table. Only a column like an identifier has so many levels. */
const MOST_FIGURES = 10_000;

function splitName({ split }: EstimateRequest): string | undefined {
  return split && crossName(split);
}

/** The column, or for a ratio the two, in which a row needs an answer. */
function measuredName({ column, denominator }: EstimateRequest): string {
  return denominator === undefined ? column : `${column} or ${denominator}`;
}

function reportEmpty(
  request: EstimateRequest,
  { conditions }: PickedRows,
  counted: readonly AnswerCount[],
  issues: IssueList,
): void {
  const rows = counted.reduce((sum, { n, missing }) => sum + n + missing, 0);
  const within = Object.fromEntries(conditions.map(({ variable, names }) => [variable, names]));
  const domain = conditions.length === 0 ? "the sample" : option("within", within);
  const unanswered = counted.some(({ n }) => n > 0) ? splitName(request) : measuredName(request);
  const details =
    rows === 0
      ? `The domain is empty: no row with a weight fits ${domain}. Pick more levels, or fewer columns.`
      : `The domain is empty: none of the ${countOf(rows, "row")} of ${domain} has an answer in this column. Choose another column, or a wider domain.`;
  issues.error("empty-domain", details, { variable: rows === 0 ? null : unanswered });
}

function reportLeftOut(
  request: EstimateRequest,
  counted: readonly AnswerCount[],
  domains: readonly AnswerCount[],
  issues: IssueList,
): void {
  const [column, split] = [measuredName(request), splitName(request)];
  const levels = counted.slice(0, -1);
  const { n, missing } = counted[levels.length];
  const unanswered = levels.reduce((sum, domain) => sum + domain.missing, 0);
  for (const [variable, count] of [[column, unanswered] as const, [split, n + missing] as const]) {
    if (count === 0) continue;
    const details = `${countOf(count, "row has no answer, and is", "rows have no answer, and are")} left out.`;
    issues.add("notice", "missing-outcome", details, { variable });
  }
  for (const domain of domains.filter((each) => each.n === 0 && each.missing > 0)) {
    const details = `Nobody in ${quote(domain.name)} has an answer for ${quote(column)}, so that level is left out.`;
    issues.warn("empty-domain", details, { variable: split });
  }
}

/** Reads what a request asks for from the rows. Throws all that is wrong with it, along with any errors already in `issues`. */
export function readStatistic(
  survey: DesignedSample,
  request: EstimateRequest,
  within: unknown,
  issues: IssueList,
): Statistic {
  const names: unknown[] = [request.column];
  if ("denominator" in request) names.push(request.denominator);
  if ("split" in request && !isColumnNames(request.split)) names.push(request.split);
  const faulty = names.filter((name) => !isName(name));
  for (const name of faulty) issues.error("invalid-column", `Expected a column's name, not ${quote(name)}.`);
  if (faulty.length > 0) refuse(issues);

  const { sample } = survey;
  const selection = selectRows(sample, within, issues);
  const measure = MEASURE_READERS[request.kind]({ sample, selection, issues }, request);
  const splits = readSplits(sample, request.split, issues);
  if (!measure || !splits || issues.errors.length > 0) refuse(issues);

  const columns = sum(splits.parts.map(({ levels }) => levels.length));
  const figures = measure.figuresPerDomain * columns;
  if (figures > MOST_FIGURES) {
    const variable = measure.figuresPerDomain > columns ? request.column : splitName(request);
    const details = `The table would have ${countOf(figures, "figure")}, and the limit is 10,000. Put this column's values into bands.`;
    issues.error("limit", details, { variable });
    refuse(issues);
  }
  const parts = splits.parts.map((split) => findDomains(survey, selection.inside, measure.answered, split));
  const { counts } = splits.answered
    ? findDomains(survey, selection.inside, measure.answered, splits.answered)
    : parts[0];
  const filled = parts.filter(({ list }) => list.length > 0);
  if (filled.length === 0) {
    reportEmpty(request, selection, counts, issues);
    refuse(issues);
  }
  reportLeftOut(
    request,
    counts,
    parts.flatMap((part) => part.counts.slice(0, -1)),
    issues,
  );
  return inTurn(filled.map((domains) => measure.over(domains)));
}
