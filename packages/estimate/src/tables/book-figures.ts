import { countOf, option, refusal } from "@w/core/internal";
import type { IssueList } from "@w/schemes/internal";
import type { DesignedSample } from "../sample/survey.js";
import type { Contrast } from "../variance/contrast.js";
import { variancesOf } from "../variance/variances.js";
import type { Banner, Pair } from "./banner.js";
import { bookEstimator } from "./book-estimator.js";
import { type ScoreSums, scoreSumsOf } from "./score-sums.js";
import type { Outcome, TableQuestion } from "./table-question.js";
import { type Base, QUANTITY, type TableSums, groupsOf, tableSumsOf } from "./table-sums.js";

/** The most rows to visit in all the replicates together, which takes minutes. */
const MOST_VISITS = 2e10;
/** A weighted variance below this part of the mean square is only rounding. */
const ROUNDING = 1e-12;

/** One line of a table, by column. */
export interface LineFigures {
  readonly estimates: readonly number[];
  /** The weighted variance of the answers themselves. It is 0 where they all agree. */
  readonly spreads: readonly number[];
  /** The variance of each estimate, and then that of each pair's difference. */
  variances: ArrayLike<number>;
}

/** All the numbers behind one table. */
export interface TableFigures extends Pick<Base, "columns" | "degreesOfFreedom"> {
  readonly lines: readonly LineFigures[];
  /** Whether some replicate had nobody in a column. */
  readonly emptied: boolean[];
}

/** A book whose figures are wanted. */
interface BookPlan {
  readonly banner: Banner;
  readonly questions: readonly TableQuestion[];
  /** The pairs whose differences need a variance: all the banner's, or none. */
  readonly pairs: readonly Pair[];
  /** Told what part of the work is done, from 0 to 1. */
  readonly onProgress: (done: number) => void;
}

function tabulateQuestion(
  question: TableQuestion,
  sums: TableSums,
  scores: ScoreSums | undefined,
  pairs: readonly Pair[],
): TableFigures {
  const { base: rows, lines, origin } = question.outcomes();
  const base = sums.baseOf(rows);
  const { columns, degreesOfFreedom } = base;

  function figuresOf(outcome: Outcome): LineFigures {
    const line = sums.of(outcome);
    const values = outcome.values?.map((value) => value * value);
    const squares = values ? sums.of({ ...outcome, values }) : line;
    const [estimates, spreads]: number[][] = [[], []];
    columns.forEach(({ n, weight }, column) => {
      const at = column * sums.width;
      const isEverybody = !values && n > 0 && line.bySlot[at + QUANTITY.people] === n;
      const mean = isEverybody ? 1 : line.bySlot[at + QUANTITY.weight] / weight;
      const meanSquare = values ? squares.bySlot[at + QUANTITY.weight] / weight : mean;
      const spread = Math.abs(meanSquare - mean * mean);
      estimates.push(mean + origin);
      spreads.push(spread <= ROUNDING * meanSquare ? 0 : spread);
    });
    return { estimates, spreads, variances: scores?.variances(base, line, squares, pairs) ?? [] };
  }
  return { columns, degreesOfFreedom, lines: lines.map(figuresOf), emptied: columns.map(() => false) };
}

/** The number of replicates, or nothing where the variance is linearised. */
function replicateCount({ sampling, clusters, supplied }: DesignedSample): number | undefined {
  if (sampling.variance === "linearized") return undefined;
  return supplied?.length ?? (sampling.variance === "jackknife" ? clusters.count : sampling.replicates);
}

function checkWork(survey: DesignedSample, questions: number): void {
  const [replicates = 0, { rows }] = [replicateCount(survey), survey.sample.view];
  if (replicates * rows * questions <= MOST_VISITS) return;
  const methods =
    survey.sampling.variance === "jackknife" ? `, or give ${option("variance", "bootstrap")}` : "";
  const details = `${countOf(questions, "table")} of ${countOf(rows, "row")} for each of ${countOf(replicates, "replicate")} would take too long: the limit on their product is 20 billion. Make the book in parts, with ${option("questions")}${methods}.`;
  throw refusal("limit", details);
}

/** Fills in the variances by the survey's own method: from replicates, or with a pass over the rows for each. */
function addVariances(
  survey: DesignedSample,
  plan: BookPlan,
  tables: readonly TableFigures[],
  issues: IssueList,
): void {
  const { banner, questions, pairs, onProgress } = plan;
  const width = banner.columns.length;
  const lines = tables.flatMap((table) => table.lines.map((line) => ({ table, line })));
  const contrasts = lines.flatMap((_, k): Contrast[] => [
    ...banner.columns.map((_, column) => ({ figure: k * width + column })),
    ...pairs.map(({ a, b }) => ({ figure: k * width + a, minus: k * width + b })),
  ]);
  const passes = replicateCount(survey) ?? contrasts.length + lines.length * pairs.length;
  let done = 0;
  const outcomes = questions.map((question) => question.outcomes());
  const estimator = bookEstimator(banner, outcomes, survey.sample.weights, () => {
    onProgress(Math.min(1, done++ / passes));
  });
  const variances = variancesOf(survey, estimator, contrasts, issues);
  const each = width + pairs.length;
  lines.forEach(({ table, line }, k) => {
    const own = variances.slice(k * each, (k + 1) * each);
    line.variances = own.map(({ variance }) => variance);
    for (let column = 0; column < width; column++)
      table.emptied[column] ||= Boolean(own[column].replicates?.empty);
  });
}

/** The estimates and variances of every table. */
export function bookFigures(survey: DesignedSample, plan: BookPlan, issues: IssueList): TableFigures[] {
  const { banner, questions, pairs, onProgress } = plan;
  checkWork(survey, questions.length);
  const groups = groupsOf(survey.clusters);
  const formula = survey.sampling.variance === "linearized" ? survey.sample.scoreFormula?.() : undefined;
  const scores = formula && scoreSumsOf(survey, formula, banner, groups);
  const sums = tableSumsOf(survey, banner, groups, scores?.quantities);
  const tables = questions.map((question, q) => {
    if (scores) onProgress(q / questions.length);
    return tabulateQuestion(question, sums, scores, pairs);
  });
  if (!scores) addVariances(survey, plan, tables, issues);
  return tables;
}
