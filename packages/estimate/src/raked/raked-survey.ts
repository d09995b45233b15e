import { type TableView, option, recode } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import { type Plan, type SolvedPlan, planRaking, rakePlan } from "@w/rim/internal";
import type { ColumnNames, Scheme } from "@w/schemes";
import {
  type Definition,
  IssueList,
  STATUS,
  definitionOf,
  looseLevel,
  readDefinition,
  toRim,
} from "@w/schemes/internal";
import { refuse } from "../refuse.js";
import { findClusters } from "../sample/clusters.js";
import { type DesignedSample, surveyOf } from "../sample/survey.js";
import { type SurveyOptions, readSurveyOptions, withDefaults } from "../sample/survey-options.js";
import type { SampleRows, WeightedSample } from "../sample/weighted-sample.js";
import { replicationFor } from "../variance/default-variance.js";
import { Reraker } from "./reraker.js";
import { type RakingScores, rakingScores } from "./scores.js";

/** A survey whose weights come from raking. */
export interface RakedSurvey extends DesignedSample {
  readonly plan: Plan;
  readonly result: RakeResult;
}

function rowsOf(view: TableView, scheme: Scheme, { binding }: Plan): SampleRows {
  const { cells, blockOfCell, excludedBlock, households, options, steps } = binding;
  const { ofRow } = cells;
  const included = new Uint8Array(view.rows);
  for (let row = 0; row < included.length; row++)
    included[row] = Number(blockOfCell[ofRow ? ofRow[row] : row] !== excludedBlock);
  const takesPart = steps?.statuses.map((status) => Number(status < STATUS.unselected));
  const sampled = steps && takesPart && Uint8Array.from(recode(steps.cells.codes, takesPart, 2));
  return { view, included, sampled, households, definition: { ...definitionOf(toRim(scheme)), options } };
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
  // Levels that were pooled for the weighting alone are still estimated apart.
  const pools = binding.pooled?.filter(({ variable }) => isIt(variable)) ?? [];
  const given = levels.flatMap((level) => pools.find((pool) => pool.level === level)?.levels ?? level);
  return [...new Set(given)].filter((level) => level !== null);
}

function rakedSample(rows: SampleRows, raking: SolvedPlan): WeightedSample {
  const { plan, result } = raking;
  let scores: RakingScores | undefined;
  let reraker: Reraker | undefined;
  return {
    ...rows,
    weights: result.weights,
    sumsToPopulation: plan.binding.options.total !== undefined,
    targetLevels: (name) => targetLevels(plan, rows.definition, name),
    toScores(influence) {
      (scores ??= rakingScores(raking)).toScores(influence);
    },
    scoreFormula: () => (scores ??= rakingScores(raking)).scoreFormula(),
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
  const { raking: rakeOptions, sampling: asked } = readSurveyOptions(options, issues);
  // One seed fixes both the imputed answers and the bootstrap.
  const imputes =
    (rakeOptions.missing ?? readDefinition(scheme, new IssueList()).options.missing) === "impute";
  const seed = imputes ? asked.seed : undefined;
  const plan = issues.attempt(() => planRaking(view, scheme, { ...rakeOptions, seed }));
  const rows = plan && rowsOf(view, scheme, plan);
  const clusters = rows && findClusters(rows, withDefaults(asked), issues);
  if (plan?.binding.steps && asked.variance === "linearized") {
    const details = `${option("variance", "linearized")} cannot allow for the steps before raking. Leave it out, or give ${option("variance", "jackknife")} or ${option("variance", "bootstrap")}, which repeat every step.`;
    issues.error("invalid-option", details);
  }
  if (!plan || !rows || !clusters || issues.errors.length > 0) return refuse(issues);

  if (plan.binding.steps?.propensity) {
    const details =
      "Standard errors take the reference as fixed. If it is a small sample itself, they are too small.";
    issues.add("notice", "fixed-reference", details);
  }
  const raking = rakePlan(plan);
  const { result } = raking;
  const sample = rakedSample(rows, raking);
  const replication = plan.binding.steps && {
    variance:
      asked.variance ?? (asked.replicates === undefined ? replicationFor(sample, clusters) : "bootstrap"),
  };
  const { seed: drawSeed, ...unseeded } = { ...asked, ...replication };
  const sampling = imputes
    ? { ...withDefaults(unseeded, issues), seed: drawSeed ?? 1 }
    : withDefaults({ ...asked, ...replication }, issues);
  return {
    ...surveyOf({ sample, clusters, sampling, issues: [...result.issues, ...issues.toArray()] }),
    plan,
    result,
  };
}
