import type { BannerTable, Issue, Level } from "@w/core";
import { checkOptions, refusal, throwIfErrors } from "@w/core/internal";
import type { ColumnNames } from "@w/schemes";
import { type SignedEstimate, estimateDifferences, termsOf } from "./differences.js";
import type {
  CrosstabCell,
  Difference,
  Estimate,
  EstimateOptions,
  IndependenceTest,
  ReplicateWeights,
} from "./estimate.js";
import { ESTIMATE_RULES, type LabelledEstimate, estimateFigures } from "./estimate-figures.js";
import { testIndependence } from "./independence.js";
import { marginOfError } from "./margin-of-error.js";
import type { EstimateRequest } from "./request/request.js";
import type { DesignedSample } from "./sample/survey.js";
import { makeTables } from "./tables/make-tables.js";
import type { TablesOptions } from "./tables/request.js";
import { replicateWeights } from "./variance/replicate-weights.js";

/** A weighted sample from which to estimate, whether it was raked or came with its weights. */
export interface Design {
  /** The clusters less the strata that hold a weighted row. Each estimate has its own, for its base. */
  readonly degreesOfFreedom: number;
  /** Warnings and notices about the weighting and the design. Each estimate has its own as well. */
  readonly issues: readonly Issue[];
  /** The figure that a poll quotes, as a share: `1.96 · sqrt(0.25 / effective sample size)`. It allows for unequal weights alone. */
  readonly marginOfError: number;
  /** The mean of a numeric column. */
  mean(column: string, options?: EstimateOptions): Estimate;
  /** The population's total of a numeric column. After raking, it needs the `total` option. */
  total(column: string, options?: EstimateOptions): Estimate;
  /** The share of a level, or of several together, among the rows with an answer. */
  proportion(column: string, level: Level | readonly Level[], options?: EstimateOptions): Estimate;
  /** The weighted number of people who gave an answer, or any of several. */
  count(column: string, level: Level | readonly Level[], options?: EstimateOptions): Estimate;
  /** The total of one numeric column over that of another, among the rows that have both. */
  ratio(numerator: string, denominator: string, options?: EstimateOptions): Estimate;
  /** The least value with at least the share `p` of the weight at or below it, with Woodruff's interval. The median's `p` is 0.5. */
  quantile(column: string, p: number, options?: EstimateOptions): Estimate;
  /** `a` less `b`, each of which is an estimate, a crosstab's cell or a difference from this design. The confidence is `a`'s by default. */
  difference(
    a: Estimate | Difference,
    b: Estimate | Difference,
    options?: Pick<EstimateOptions, "confidence">,
  ): Difference;
  /** Tests whether two variables are independent, allowing for the design. Several columns are crossed. */
  independence(row: string, column: ColumnNames, options?: Pick<EstimateOptions, "within">): IndependenceTest;
  /** The share of each level of `row` within each level of `column`, listed column by column. Several columns are crossed. */
  crosstab(row: string, column: ColumnNames, options?: EstimateOptions): CrosstabCell[];
  /**
   * A table for each question, with a column for each level of the banner and letters that mark significant differences.
   *
   * @example
   * ```js
   * import { designFromWeights } from "@w/estimate";
   *
   * const poll = { vote: ["Yes", "No", "Yes", "Yes"], sex: ["F", "F", "M", "M"], w: [1, 3, 2, 2] };
   * const [vote] = designFromWeights(poll, { weight: "w" }).tables({ questions: ["vote"], banner: ["sex"] });
   * const yes = vote.rows.find(({ level }) => level === "Yes");
   * console.log(yes.cells.map(({ estimate }) => estimate)); // [ 0.625, 0.25, 1 ]
   * ```
   */
  tables(options?: TablesOptions): BannerTable[];
  /** The jackknife's weights if that is the `variance`, and otherwise the bootstrap's. */
  replicateWeights(): ReplicateWeights;
}

function estimateOf({
  estimate,
  standardError,
  interval,
  degreesOfFreedom,
  designEffect,
  n,
  missing,
  issues,
}: LabelledEstimate): Estimate {
  return { estimate, standardError, interval, degreesOfFreedom, designEffect, n, missing, issues };
}

/** The methods that every kind of design has. */
export function designOf(survey: DesignedSample): Design {
  // What each result was made from, so that it can be part of a difference.
  const made = new WeakMap<object, { terms: readonly SignedEstimate[]; confidence: number }>();
  function handOut<Labels extends object>(figure: LabelledEstimate, labels: Labels): Labels & Estimate {
    const result = { ...labels, ...estimateOf(figure) };
    made.set(result, { terms: [{ of: figure, sign: 1 }], confidence: figure.source.reading.confidence });
    return result;
  }
  const single = (request: EstimateRequest, asked?: EstimateOptions): Estimate =>
    handOut(estimateFigures(survey, request, asked)[0], {});

  function difference(a: object, b: object, asked: Pick<EstimateOptions, "confidence"> = {}): Difference {
    throwIfErrors(checkOptions(asked, { confidence: ESTIMATE_RULES.confidence }));
    const [first, second] = [made.get(a), made.get(b)];
    if (!first || !second) {
      const details = `The ${first ? "second" : "first"} of the two is not an estimate from this design. Pass each as this design returned it, and not a copy. To compare two surveys, put their rows in one table.`;
      throw refusal("foreign-estimate", details);
    }
    const terms = termsOf(first.terms, second.terms);
    const confidence = asked.confidence ?? first.confidence;
    const [result] = estimateDifferences(survey, [terms], confidence);
    made.set(result, { terms, confidence });
    return result;
  }

  return {
    degreesOfFreedom: survey.degreesOfFreedom,
    issues: survey.issues,
    marginOfError: marginOfError(survey.sample.weights),
    mean: (column, asked) => single({ kind: "mean", column }, asked),
    total: (column, asked) => single({ kind: "total", column }, asked),
    proportion: (column, level, asked) => single({ kind: "proportion", column, level }, asked),
    count: (column, level, asked) => single({ kind: "count", column, level }, asked),
    ratio: (column, denominator, asked) => single({ kind: "ratio", column, denominator }, asked),
    quantile: (column, p, asked) => single({ kind: "quantile", column, p }, asked),
    difference,
    independence: (row, column, asked) => testIndependence(survey, row, column, asked),
    crosstab: (row, column, asked) =>
      estimateFigures(survey, { kind: "shares", column: row, split: column }, asked).map((figure) =>
        handOut(figure, { row: figure.level ?? "", column: figure.split ?? "" }),
      ),
    tables: (asked) => makeTables(survey, asked),
    replicateWeights: () => replicateWeights(survey),
  };
}
