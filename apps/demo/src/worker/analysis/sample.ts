import { refusal, viewTable } from "@w/core/internal";
import type { SurveyOptions, DesignFromWeightsOptions } from "@w/estimate";
import { type DesignedSample, givenSurvey, rakeSurvey, replicateColumnNames } from "@w/estimate/internal";
import type { Columns } from "@w/io/internal";
import { readQuestions } from "@w/io/internal/book";
import type { FullScheme } from "@w/schemes";
import { type ColumnsUsed, columnsUsed } from "@w/schemes/internal";
import type { Analysis } from "../../survey/results/request.js";
import type { OpenSurvey } from "../open-survey.js";
import { referenceFor } from "../reference-sample.js";
import { ownWeightsOf, samplingOf } from "./options.js";

/** All that the page holds about some work. */
export interface Order {
  readonly scheme: FullScheme | undefined;
  readonly analysis: Analysis;
}

export type RakedSample = Pick<Columns, "table"> & {
  readonly scheme: FullScheme;
  readonly options: SurveyOptions;
};

/** Some columns, and how to weight them: to a scheme, or by a column of their own. */
export type Sample =
  | RakedSample
  | (Pick<Columns, "table"> & { readonly scheme?: undefined; readonly options: DesignFromWeightsOptions });

function withDesign({ strata, psu, fpc }: Analysis, { categorical, numeric }: ColumnsUsed): ColumnsUsed {
  return {
    categorical: [strata, psu, ...categorical].filter(Boolean),
    numeric: [fpc, ...numeric].filter(Boolean),
  };
}

/** Reads what a scheme and the design use, and any more, as the command does. */
export async function readRaked(
  survey: OpenSurvey,
  { scheme, analysis }: Order,
  more: ColumnsUsed,
): Promise<RakedSample> {
  if (!scheme) throw refusal("invalid-option", "There are no targets yet.");
  const { categorical, numeric } = withDesign(analysis, more);
  const used = columnsUsed(scheme, undefined, categorical);
  const table = await survey.tableOf({ ...used, numeric: [...used.numeric, ...numeric] });
  const sampling = samplingOf(analysis, scheme.options?.missing === "impute");
  return { table, scheme, options: { ...sampling, reference: await referenceFor(scheme) } };
}

async function readWeighted(survey: OpenSurvey, analysis: Analysis, more: ColumnsUsed): Promise<Sample> {
  const options = ownWeightsOf(analysis);
  const prefix = analysis.replicatePrefix.trim();
  const replicates = prefix ? replicateColumnNames(survey.file.names, prefix, analysis.weight) : [];
  const numeric = [analysis.weight, ...replicates, ...more.numeric];
  return { table: await survey.tableOf(withDesign(analysis, { ...more, numeric })), options };
}

/** Reads a sample with some questions, and with other variables that are needed as levels. */
export function readSample(
  survey: OpenSurvey,
  order: Order,
  questions: readonly string[],
  others: readonly string[],
): Promise<Sample> {
  const read = (used: ColumnsUsed): Promise<Sample> =>
    order.analysis.weight ? readWeighted(survey, order.analysis, used) : readRaked(survey, order, used);
  return readQuestions(read, questions, others);
}

export function weighted(sample: Sample): DesignedSample {
  const view = viewTable(sample.table);
  return sample.scheme ? rakeSurvey(view, sample.scheme, sample.options) : givenSurvey(view, sample.options);
}

/** Whether its margins of error take a weighting for each of many replicates. */
export function isSlow({ scheme, options: { variance = "linearized" } }: Sample): boolean {
  return variance !== "linearized" || (scheme?.nonresponse ?? scheme?.propensity) !== undefined;
}
