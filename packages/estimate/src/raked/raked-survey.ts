import type { TableView } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import { type Plan, type SolvedPlan, planRaking, rakePlan } from "@w/rim/internal";
import type { ColumnNames, Scheme } from "@w/schemes";
import { type Definition, IssueList, definitionOf, looseLevel, toRim } from "@w/schemes/internal";
import { refuse } from "../refuse.js";
import { findClusters } from "../sample/clusters.js";
import { type Survey, surveyOf } from "../sample/survey.js";
import { type SurveyOptions, readSurveyOptions } from "../sample/survey-options.js";
import type { SampleRows, WeightedSample } from "../sample/weighted-sample.js";
import { Reraker } from "./reraker.js";
import { rakingScores } from "./scores.js";

/** A survey whose weights come from raking. */
export interface RakedSurvey extends Survey {
  readonly result: RakeResult;
}

function rowsOf(view: TableView, scheme: Scheme, { binding }: Plan): SampleRows {
  const { cells, blockOfCell, excludedBlock, households, options } = binding;
  const { ofRow } = cells;
  const included = new Uint8Array(view.rows);
  for (let row = 0; row < included.length; row++)
    included[row] = Number(blockOfCell[ofRow ? ofRow[row] : row] !== excludedBlock);
  return { view, included, households, definition: { ...definitionOf(toRim(scheme)), options } };
}

function targetLevels({ binding }: Plan, { layout }: Definition, name: string): string[] {
  const isIt = (other: string): boolean => looseLevel(other) === looseLevel(name);
  const isSegment = layout.kind === "segments" && isIt(binding.groupVariable);
  const v = binding.means.some((mean) => isIt(mean.name))
    ? -1
    : binding.variables.findIndex((variable) => isIt(variable.name));
  const levels = binding.blocks.flatMap(({ group, targets }) =>
    isSegment ? group : v < 0 ? [] : (targets[v]?.levels ?? []),
  );
  return [...new Set(levels)].filter((level) => level !== null);
}

function rakedSample(rows: SampleRows, raking: SolvedPlan): WeightedSample {
  const { plan, result } = raking;
  let toScores: WeightedSample["toScores"] | undefined;
  let reraker: Reraker | undefined;
  return {
    ...rows,
    weights: result.weights,
    sumsToPopulation: plan.binding.options.total !== undefined,
    targetLevels: (name) => targetLevels(plan, rows.definition, name),
    toScores(influence) {
      (toScores ??= rakingScores(raking))(influence);
    },
    reweighter: () => (reraker ??= new Reraker(raking, rows.included)),
  };
}

/** Checks the scheme, the options and the design together, and rakes. */
export function rakeSurvey(
  view: TableView,
  scheme: Scheme,
  options?: SurveyOptions<ColumnNames>,
): RakedSurvey {
  const issues = new IssueList();
  const { raking: rakeOptions, sampling } = readSurveyOptions(options, issues);
  const plan = issues.attempt(() => planRaking(view, scheme, rakeOptions));
  const rows = plan && rowsOf(view, scheme, plan);
  const clusters = rows && findClusters(rows, sampling, issues);
  if (!plan || !rows || !clusters || issues.errors.length > 0) return refuse(issues);

  const raking = rakePlan(plan);
  const { result } = raking;
  const sample = rakedSample(rows, raking);
  return {
    ...surveyOf({ sample, clusters, sampling, issues: [...result.issues, ...issues.toArray()] }),
    result,
  };
}
