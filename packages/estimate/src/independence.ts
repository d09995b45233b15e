import {
  type Factor,
  FIXED,
  allocateCodes,
  checkOptions,
  countOf,
  incompleteBeta,
  option,
  quote,
  sum,
} from "@w/core/internal";
import type { ColumnNames } from "@w/schemes";
import { IssueList, crossName, membersOf } from "@w/schemes/internal";
import { baseIssues } from "./base-issues.js";
import type { EstimateOptions, IndependenceTest } from "./estimate.js";
import { interactionsOf } from "./estimators/interactions.js";
import { sumUnder } from "./estimators/weighted-sums.js";
import { refuse } from "./refuse.js";
import { findDomains } from "./request/domains.js";
import { isMulti, readQuestion } from "./request/question.js";
import { readStatistic } from "./request/read-statistic.js";
import type { DesignedSample } from "./sample/survey.js";
import { covariancesOf } from "./variance/covariances.js";

/** The work grows with the cube of the cells. */
const MOST_CELLS = 400;
/** Cochran's rule: the test is rough if over a fifth of the cells expect fewer people than this, or any expects under 1. */
const FEW_EXPECTED = 5;

/** A two-way table of the levels that have any weight. Its cells are counted across its rows. */
interface TwoWay {
  readonly cells: Factor;
  readonly width: number;
}

/** Reads the table that a crosstab of the two variables would show. */
function readTwoWay(
  survey: DesignedSample,
  row: string,
  column: ColumnNames,
  within: unknown,
  issues: IssueList,
): TwoWay {
  const { figures } = readStatistic(survey, { kind: "shares", column: row, split: column }, within, issues);
  const fail = (type: string, details: string, variable?: string): never => {
    issues.error(type, details, { variable });
    return refuse(issues);
  };
  // Any problem with the variable was reported when it was first read.
  const answers = readQuestion(survey.sample, row, new IssueList()) ?? refuse(issues);
  const several =
    "This question takes several answers, and the test of independence needs one from each row. Compare the shares who gave one answer instead.";
  if (isMulti(answers)) return fail("several-answers", several, row);
  const { codes: columns } = figures[0].domain;
  if (figures.some(({ domain }) => domain.codes !== columns))
    fail("several-answers", several, crossName(column));

  const { weights } = survey.sample;
  const width = new Set(figures.map(({ domain }) => domain)).size;
  const isInBase = (k: number): boolean => columns[k] < width && weights[k] !== 0;
  const places = new Map<number, number>();
  for (let k = 0; k < weights.length; k++)
    if (isInBase(k) && !places.has(answers.codes[k])) places.set(answers.codes[k], places.size);
  if (places.size < 2 || width < 2) {
    const details =
      "All these rows give the same answer, and the test of independence needs at least two. Choose another column, or a wider domain.";
    fail("one-level", details, width < 2 ? crossName(column) : row);
  }
  const none = places.size * width;
  if (none > MOST_CELLS)
    fail(
      "limit",
      `The table has ${countOf(none, "cell")}, and the limit for a test of independence is ${MOST_CELLS}. Merge some levels.`,
      row,
    );
  const codes = allocateCodes(weights.length, none + 1);
  for (let k = 0; k < codes.length; k++)
    codes[k] = isInBase(k) ? (places.get(answers.codes[k]) ?? 0) * width + columns[k] : none;
  return { cells: { codes, size: none + 1 }, width };
}

/** Each cell's share if the variables were independent: its row's times its column's. */
function expectedShares(shares: Float64Array, width: number): Float64Array {
  const [rows, columns] = [new Float64Array(shares.length / width), new Float64Array(width)];
  shares.forEach((share, cell) => {
    rows[Math.floor(cell / width)] += share;
    columns[cell % width] += share;
  });
  return shares.map((_, cell) => rows[Math.floor(cell / width)] * columns[cell % width]);
}

function checkSparse(
  expected: Float64Array,
  effectiveSize: number,
  variable: string,
  issues: IssueList,
): void {
  const few = expected.filter((share) => share * effectiveSize < FEW_EXPECTED);
  if (few.length <= expected.length / 5 && few.every((share) => share * effectiveSize >= 1)) return;
  const details = `The effective base would put fewer than ${FEW_EXPECTED} people in ${few.length} of the table's ${expected.length} cells, so the test's p-value is rough. Merge rare levels, or leave them out with ${option("within")}.`;
  issues.warn("sparse-table", details, { variable });
}

/**
 * Rao and Scott's second-order test. Pearson's X² is divided by the trace of Δ, the matrix of the design effects of
 * the table's interactions, and referred to F on `tr(Δ)² / tr(Δ²)` degrees of freedom and so many times the base's.
 */
export function testIndependence(
  survey: DesignedSample,
  row: string,
  column: ColumnNames,
  options: Pick<EstimateOptions, "within"> = {},
): IndependenceTest {
  const issues = new IssueList();
  const members = membersOf(options);
  issues.include(checkOptions(members ? Object.fromEntries(members) : options, {}, ["within"]));
  const { cells, width } = readTwoWay(survey, row, column, members?.get("within"), issues);
  const inside = Uint8Array.from(cells.codes, (cell) => Number(cell < cells.size - 1));
  const [base] = findDomains(survey, inside, inside, {
    codes: new Uint8Array(inside.length),
    levels: [null],
  }).list;
  const shares = sumUnder({ groups: cells }, survey.sample.weights)
    .slice(0, -1)
    .map((weight) => weight / base.weight);
  if (shares.some((share) => share < 0)) {
    const details = `Negative weights leave a cell of this table below zero, so it cannot be tested. Use ${option("method", "raking")}, or give ${option("bounds")}.`;
    issues.error("negative-weights", details, { variable: row });
    refuse(issues);
  }

  // X² and Δ are both n times what is worked out here.
  const expected = expectedShares(shares, width);
  const pearson = sum(shares.map((share, cell) => (share - expected[cell]) ** 2 / expected[cell]));
  const effects = covariancesOf(survey, interactionsOf(cells, shares, width, base), issues);
  const trace = sum(effects.map((each, k) => each[k]));
  if (!(trace * base.n > FIXED)) {
    const details = `The table of ${quote(row)} by ${quote(crossName(column))} does not vary from sample to sample, as when the targets fix it, so there is nothing to test.`;
    issues.error("no-variance", details, { variable: row });
    refuse(issues);
  }
  const squares = sum(effects.flatMap((each, k) => each.map((effect, j) => (j === k ? 1 : 2) * effect ** 2)));
  const [statistic, upper] = [pearson / trace, trace ** 2 / squares];
  const lower = upper * base.degreesOfFreedom;
  checkSparse(expected, base.effectiveSize, row, issues);
  return {
    statistic,
    degreesOfFreedom: [upper, lower],
    pValue: incompleteBeta(lower / (upper * statistic), lower / 2, upper / 2),
    n: base.n,
    issues: [...issues.toArray(), ...baseIssues(base, row, undefined)],
  };
}
