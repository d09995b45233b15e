import { type TableView, gatherCodes, tabulate } from "@w/core/internal";
import { append } from "../append.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { type BoundSteps, type LogisticData, STATUS } from "./bound-steps.js";
import { type Sides, checkOverlap } from "./check-overlap.js";
import { checkClasses, crossTerms } from "./classes.js";
import { type StepRows, readStepRows } from "./read-step-rows.js";
import type { Reference } from "./reference.js";
import { copySteps } from "./step-definitions.js";
import { type Term, joinTerms, poolTerms, termAt } from "./terms.js";

type Pooled = Pick<BoundSteps, "cells" | "statuses" | "masses" | "counts">;

const RESPONDING: Sides = ["among the nonrespondents", "among the respondents"];
const SAMPLED: Sides = ["in the reference", "in the sample"];

function poolStepRows({ statuses, baseWeights, waves, classes, model, on }: StepRows): Pooled {
  const status = { codes: statuses, size: Object.keys(STATUS).length };
  const cells = poolTerms([status, ...waves, ...classes, ...model, ...on], statuses.length);
  return {
    cells,
    statuses: Uint8Array.from(gatherCodes(statuses, cells.examples)),
    masses: tabulate([cells], baseWeights)[0],
    counts: tabulate([cells], baseWeights.map(Math.sign))[0],
  };
}

/** A regression for each wave: of respondents against the reference if there is one, and else against nonrespondents. */
function regressionsOf(
  { waves }: StepRows,
  { cells, statuses, masses }: Pooled,
  terms: readonly Term[],
  reference?: Reference,
): LogisticData[] {
  const wave = waves.at(0);
  const cellsByWave = new Map<string | null, number[]>();
  statuses.forEach((status, cell) => {
    const takesPart = status === STATUS.respondent || (status === STATUS.nonrespondent && !reference);
    if (takesPart && masses[cell] > 0)
      append(cellsByWave, wave ? wave.levels[wave.codes[cells.examples[cell]]] : null, cell);
  });
  return Array.from(cellsByWave, ([name, members]) => {
    const rows = Int32Array.from(members, (cell) => cells.examples[cell]);
    const own = terms.map((term) => termAt(term, rows));
    const outcomes = new Uint8Array(members.length + (reference?.masses.length ?? 0));
    members.forEach((cell, unit) => (outcomes[unit] = Number(statuses[cell] === STATUS.respondent)));
    return {
      wave: name,
      cells: Int32Array.from(members),
      reference: reference?.masses ?? new Float64Array(),
      terms: reference ? own.map((term, t) => joinTerms(term, reference.terms[t])) : own,
      outcomes,
    };
  });
}

/**
 * Matches a table to a scheme's steps, adding every problem to `issues`. There is a result wherever the
 * rows' statuses can be told, and it can be fitted only where no error is added.
 */
export function bindSteps(
  view: TableView,
  definition: Definition,
  issues: IssueList,
): BoundSteps | undefined {
  const earlierErrors = issues.errors.length;
  const rows = readStepRows(view, definition, issues);
  if (!rows) return undefined;
  const pooled = poolStepRows(rows);
  const { baseWeights, statusCounts, fieldwork, imputed } = rows;
  const steps = {
    definitions: copySteps(definition),
    baseWeights,
    statusCounts,
    fieldwork,
    imputed,
    ...pooled,
  };
  if (issues.errors.length > earlierErrors) return steps;

  const { examples, size } = pooled.cells;
  const checked = (models: LogisticData[], sides: Sides): LogisticData[] => {
    for (const model of models) checkOverlap(model, pooled.masses, sides, issues);
    return models;
  };
  const nonresponse = definition.nonresponse && {
    classes: crossTerms(
      [...rows.waves, ...rows.classes].map((term) => termAt(term, examples)),
      size,
    ),
    models: definition.nonresponse.model && checked(regressionsOf(rows, pooled, rows.model), RESPONDING),
  };
  if (nonresponse) checkClasses(nonresponse.classes, pooled, definition.options, issues);
  const propensity = rows.reference && {
    models: checked(regressionsOf(rows, pooled, rows.on, rows.reference), SAMPLED),
    referenceRows: rows.reference.rows,
  };
  return { ...steps, nonresponse, propensity };
}
