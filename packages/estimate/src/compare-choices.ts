import { type Issue, type Level, type Table, WeightingError } from "@w/core";
import {
  type TableView,
  checkOptions,
  criticalT,
  isRecord,
  throwIfErrors,
  viewTable,
} from "@w/core/internal";
import { efficiencyByCapOf, settledDefinition } from "@w/rim/internal";
import type { ColumnNames, Scheme } from "@w/schemes";
import { type Definition, rimOf, targetVariables, withoutTargets } from "@w/schemes/internal";
import type { ChoiceComparison, ComparedChoice } from "./choice-comparison.js";
import { estimateFigures } from "./estimate-figures.js";
import { givenSample } from "./given/given-survey.js";
import { effectiveSizeOf } from "./margin-of-error.js";
import { type RakedSurvey, rakeSurvey } from "./raked/raked-survey.js";
import { defaultStatistic } from "./request/default-statistic.js";
import type { EstimateRequest } from "./request/request.js";
import { type DesignedSample, surveyOf } from "./sample/survey.js";
import { SAMPLING_OPTION_NAMES, type SurveyOptions } from "./sample/survey-options.js";

/** The options of `surveyDesign`, and what to estimate of the column. */
export interface CompareChoicesOptions extends SurveyOptions<ColumnNames> {
  /** By default the mean of numbers, and the shares of anything else. */
  readonly statistic?: "mean" | "shares";
  /** Compare just one share, of this level or of these together. */
  readonly level?: Level | readonly Level[];
}

type Variant = Pick<ComparedChoice, "kind" | "label" | "cap" | "variable">;

const CONFIDENCE = 0.95;

/** The same respondents and clusters, with equal weights. */
function unweighted(survey: DesignedSample): DesignedSample {
  const { sample } = survey;
  const definition = { ...sample.definition, options: { ...sample.definition.options, total: undefined } };
  const weights = sample.weights.map((weight) => Number(weight !== 0));
  const equal = {
    ...givenSample({ ...sample, definition }, weights),
    targetLevels: (name: string) => sample.targetLevels(name),
  };
  // Replicate weights that came with the table are those of its weights, and say nothing of equal ones.
  const variance = survey.supplied ? "linearized" : survey.sampling.variance;
  return surveyOf({
    ...survey,
    sample: equal,
    supplied: undefined,
    sampling: { ...survey.sampling, variance },
  });
}

/** The definitions to try beside the one in use: each cap that `weigh check` lists, and each variable left out. */
function variantsOf({ plan }: RakedSurvey): [Variant, Definition][] {
  const settled = settledDefinition(plan);
  const { options } = settled;
  const [floor, current] = options.bounds ?? [0, Infinity];
  let caps: number[] = [];
  try {
    caps = efficiencyByCapOf(plan).caps.map(({ cap }) => cap);
  } catch (error) {
    // Under `closest`, the targets may be out of reach at every cap.
    if (!(error instanceof WeightingError)) throw error;
  }
  const capped = caps
    .filter((cap) => cap !== current)
    .map((cap): [Variant, Definition] => [
      { kind: "cap", label: cap < Infinity ? `Cap of ${cap}` : "No cap", cap },
      { ...settled, options: { ...options, bounds: [floor, cap] } },
    ]);
  const names = new Set([...targetVariables(settled.layout), ...settled.means.keys()]);
  // With `select`, a scheme may be left with no targets.
  const lenient = { ...settled, options: { ...options, ...(names.size === 1 && { select: 0 }) } };
  const reduced = Array.from(names, (variable): [Variant, Definition] => {
    const rest = {
      ...lenient,
      layout: withoutTargets(settled.layout, (name) => name === variable),
      means: new Map([...settled.means].filter(([name]) => name !== variable)),
    };
    // Binding it again keeps any bands that the variable's targets gave to a step or a filter.
    const definition = plan.binding.rebound(rest).binding?.definition ?? rest;
    return [{ kind: "without", label: `Without ${variable}`, variable }, definition];
  });
  return [...capped, ...reduced];
}

function requestOf(
  table: Table,
  survey: DesignedSample,
  column: string,
  { statistic, level }: CompareChoicesOptions,
): EstimateRequest {
  if (level !== undefined) return { kind: "proportion", column, level };
  const { definition } = survey.sample;
  const described = { table, scheme: rimOf(definition), options: definition.options };
  return { kind: statistic ?? defaultStatistic(described, column), column };
}

function compared(variant: Variant, survey: DesignedSample, request: EstimateRequest): ComparedChoice {
  const figures = estimateFigures(survey, request, { confidence: CONFIDENCE });
  const { weights } = survey.sample;
  return {
    ...variant,
    effectiveSampleSize: effectiveSizeOf(weights),
    figures: figures.map(({ level, estimate, standardError, degreesOfFreedom, interval }) => ({
      level: request.kind === "proportion" ? [request.level].flat().join(", ") : level,
      estimate,
      standardError,
      marginOfError: criticalT(CONFIDENCE, degreesOfFreedom) * standardError,
      interval,
    })),
    issues: figures.at(0)?.issues ?? [],
  };
}

/** A column's mean or shares without the weights and with them, however they were made. */
export function compareWithUnweighted(
  survey: DesignedSample,
  column: string,
  statistic: ChoiceComparison["statistic"],
): ChoiceComparison {
  return { column, statistic, rows: bothWays(survey, { kind: statistic, column }) };
}

function bothWays(survey: DesignedSample, request: EstimateRequest): ComparedChoice[] {
  const weighted = compared({ kind: "weighted", label: "As weighted" }, survey, request);
  return [compared({ kind: "unweighted", label: "Unweighted" }, unweighted(survey), request), weighted];
}

function compareOn(
  view: TableView,
  survey: RakedSurvey,
  request: EstimateRequest,
  sampling: SurveyOptions<ColumnNames>,
): ComparedChoice[] {
  const both = bothWays(survey, request);
  const others = variantsOf(survey).map(([variant, definition]): ComparedChoice => {
    try {
      const other = rakeSurvey(view, rimOf(definition), sampling);
      // The column is read as the scheme in use reads it, so that every row has the same levels.
      const targetLevels = (name: string): readonly string[] => survey.sample.targetLevels(name);
      const sample = { ...other.sample, definition: survey.sample.definition, targetLevels };
      return compared(variant, { ...other, sample }, request);
    } catch (error) {
      if (!(error instanceof WeightingError)) throw error;
      const issues: Issue[] = error.issues.filter(({ severity }) => severity === "error");
      return { ...variant, effectiveSampleSize: NaN, figures: [], issues };
    }
  });
  return [...both, ...others];
}

/**
 * Shows what the choices made in weighting did to one estimate and its margin of error: unweighted, as weighted, at
 * each of a few caps, and with each variable left out. Every row changes one thing, and keeps whatever `trim`,
 * `select` and `mergeBelow` chose. Throws `WeightingError` as `surveyDesign` and its estimates do.
 *
 * @example
 * ```js
 * import { compareChoices } from "@w/estimate";
 *
 * const table = { sex: ["F", "F", "F", "F", "M", "M"], vote: ["Yes", "Yes", "Yes", "No", "Yes", "No"] };
 * const { rows } = compareChoices(table, { sex: { F: 50, M: 50 } }, "vote", { level: "Yes" });
 * console.log(rows[0].label, rows[0].figures[0].estimate.toFixed(3)); // Unweighted 0.667
 * console.log(rows[1].label, rows[1].figures[0].estimate.toFixed(3)); // As weighted 0.625
 * ```
 */
export function compareChoices(
  table: Table,
  scheme: Scheme,
  column: string,
  options: CompareChoicesOptions = {},
): ChoiceComparison {
  if (!isRecord(options)) throwIfErrors(checkOptions(options, {}));
  const { statistic, level, ...design }: CompareChoicesOptions = options;
  const rule = { oneOf: level === undefined ? ["mean", "shares"] : ["shares"] };
  throwIfErrors(checkOptions({ statistic }, { statistic: rule }));
  const view = viewTable(table);
  const survey = rakeSurvey(view, scheme, design);
  const request = requestOf(table, survey, column, { statistic, level });
  const sampling = Object.entries(design).filter(([name]) => SAMPLING_OPTION_NAMES.includes(name));
  return {
    column,
    statistic: request.kind === "mean" ? "mean" : "shares",
    rows: compareOn(view, survey, request, Object.fromEntries(sampling)),
  };
}
