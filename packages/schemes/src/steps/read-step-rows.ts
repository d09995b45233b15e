import { type TableView, arrayOf, option, rowsAsCells, tabulate } from "@w/core/internal";
import { bindBaseWeights, readWeightOption } from "../bind/base-weights.js";
import { CellSelection, EXCLUDED } from "../bind/cell-selection.js";
import type { VariableSource } from "../bind/read-column.js";
import type { Definition } from "../definition.js";
import { IssueList } from "../issue-list.js";
import { answersAmong } from "./answers-among.js";
import { type BoundSteps, STATUS } from "./bound-steps.js";
import { readStatuses } from "./read-statuses.js";
import { levelTerms, readLevels, readTerm } from "./read-terms.js";
import {
  type Reference,
  checkWholeReference,
  hasColumns,
  inReference,
  openReference,
  poolReference,
  readReferenceWeights,
} from "./reference.js";
import type { LevelTerm, Term } from "./terms.js";

/** All that the steps read, with an entry for each row. */
export interface StepRows extends Pick<BoundSteps, "fieldwork" | "statusCounts" | "imputed"> {
  readonly statuses: Uint8Array;
  readonly baseWeights: Float64Array;
  /** The variable of `by`, if there is that option. */
  readonly waves: readonly LevelTerm[];
  readonly classes: readonly LevelTerm[];
  readonly model: readonly Term[];
  readonly on: readonly Term[];
  readonly reference: Reference | undefined;
}

/** The variables of the propensity model in the sample, and the reference on the same terms. */
function readPropensity(source: VariableSource, definition: Definition): Pick<StepRows, "on" | "reference"> {
  const { propensity, options } = definition;
  if (!propensity) return { on: [], reference: undefined };
  if (!options.reference) {
    const details = `The step "propensity" needs a reference sample. Give it with ${option("reference")}.`;
    source.issues.error("no-reference", details);
  }
  const issues = new IssueList();
  const view = openReference(definition, issues);
  if (view) checkWholeReference(view, options, issues);
  const weights = view && readReferenceWeights(view, options, issues);
  const pairs = propensity.on.flatMap((name) => {
    const isShared = view && hasColumns(view, definition, name, issues);
    const terms = readTerm(isShared ? [source, { ...source, view, issues }] : [source], definition, name);
    return terms?.length === 2 ? [terms] : [];
  });
  const theirs = pairs.map(([, term]) => term);
  const reference = weights && poolReference(theirs, weights, options, issues);
  source.issues.include(issues.toArray().map(inReference));
  return { on: pairs.map(([term]) => term), reference };
}

/** The base weights of the rows that take part, and 0 for the others. Only their errors are reported here. */
function checkedBaseWeights(
  view: TableView,
  { options }: Definition,
  statuses: Uint8Array,
  issues: IssueList,
): Float64Array {
  const selection = new CellSelection(rowsAsCells([], view.rows));
  selection.remove(
    statuses,
    Object.values(STATUS).map((status) => Number(status >= STATUS.unselected)),
    EXCLUDED,
  );
  const context = { options, issues: new IssueList(), selection, variables: new Map() };
  const column = readWeightOption(view, "baseWeight", options.baseWeight, issues);
  const { baseOfCell } = bindBaseWeights(context, column, { households: undefined, frequencies: undefined });
  issues.include(context.issues.errors);
  return arrayOf(baseOfCell);
}

/** Reads the columns of the steps. The result is sound only where no error is added. */
export function readStepRows(
  view: TableView,
  definition: Definition,
  issues: IssueList,
): StepRows | undefined {
  const { nonresponse, options } = definition;
  const source = { view, missingValues: options.missingValues, issues };
  const withLevels = (name: string): LevelTerm[] => {
    const variable = readLevels(source, definition, name);
    return variable ? levelTerms([variable]) : [];
  };
  const statuses = readStatuses(source, definition);
  const waves = options.by === undefined ? [] : withLevels(options.by);
  const classes = (nonresponse?.classes ?? []).flatMap(withLevels);
  const model = (nonresponse?.model ?? []).flatMap((name) => readTerm([source], definition, name) ?? []);
  const { on, reference } = readPropensity(source, definition);
  if (!statuses) return undefined;

  const baseWeights = checkedBaseWeights(view, definition, statuses, issues).slice();
  const byStatus = (amounts: Float64Array = new Float64Array(view.rows).fill(1)): Float64Array =>
    tabulate([{ codes: statuses, size: Object.keys(STATUS).length }], amounts)[0];
  const fieldwork = { counts: byStatus(), masses: byStatus(baseWeights) };
  const { ask, imputed } = answersAmong({ statuses, baseWeights }, waves, options, issues);
  const eligible = [STATUS.respondent, STATUS.nonrespondent];
  // The ineligible matter only as a share of those whose eligibility is known.
  const counted = statuses.includes(STATUS.unknown)
    ? [...eligible, STATUS.ineligible, STATUS.unknown]
    : eligible;
  ask(waves, counted, `The steps are taken within each level of ${option("by")}`);
  const terms = {
    classes: ask(
      classes,
      counted,
      "A nonresponse class must be known for those who did not respond too",
      "nonresponse",
    ),
    model: ask(
      model,
      eligible,
      "A nonresponse model needs it for those who did not respond too",
      "nonresponse",
    ),
    on: ask(on, [STATUS.respondent], "The propensity model needs it in every row", "propensity"),
  };
  return { statuses, statusCounts: byStatus(), fieldwork, baseWeights, waves, ...terms, reference, imputed };
}
