import { countOf, findRows, option, rowsAsCells } from "@w/core/internal";
import { CellSelection } from "../bind/cell-selection.js";
import { applyWhere } from "../bind/pick-cells.js";
import type { VariableSource } from "../bind/read-column.js";
import { readVariable } from "../bind/read-variable.js";
import type { Variable } from "../bind/variable.js";
import type { Definition } from "../definition.js";
import type { Where } from "../rake-options.js";
import { STATUS } from "./bound-steps.js";
import { STATUS_KEYS } from "./step-definitions.js";

const STATUS_OF_KEY = {
  respondents: STATUS.respondent,
  ineligible: STATUS.ineligible,
  unknown: STATUS.unknown,
};

interface Picked {
  readonly fits: (row: number) => boolean;
  readonly variables: readonly Variable[];
}

/** The rows that a `where` picks; `undefined` if one of its variables cannot be read. */
function pickRows(source: VariableSource, definition: Definition, where: Where): Picked | undefined {
  const read = Object.keys(where).map((name) => readVariable(source, definition, name));
  if (!read.every((variable) => variable !== undefined)) return undefined;
  const selection = new CellSelection(rowsAsCells([], source.view.rows));
  const variables = new Map(read.map((variable) => [variable.name, variable]));
  applyWhere({ options: { where }, issues: source.issues, selection, variables });
  const { fates } = selection;
  return { fits: (row) => !fates?.[row], variables: read };
}

/** A `where` on a question that only respondents answered leaves the nonrespondents out, and their weight is lost. */
function checkSelection({ issues }: VariableSource, { variables }: Picked, statuses: Uint8Array): void {
  for (const { name, names, codes } of variables) {
    const { rows, count } = findRows(
      statuses.length,
      (row) => statuses[row] === STATUS.nonrespondent && names[codes[row]] === undefined,
    );
    if (count === 0) continue;
    const details = `${option("where")} leaves out ${countOf(count, "nonrespondent")} with no answer here, so their weight is passed to nobody. Select rows by a variable that is known for everyone, or weight them all and estimate within a part.`;
    issues.warn("unselected-nonrespondents", { details, rows }, { variable: name });
  }
}

/** Each row's `STATUS`; `undefined` if they cannot be told, and the issues say why. */
export function readStatuses(source: VariableSource, definition: Definition): Uint8Array | undefined {
  const { view, issues } = source;
  const { nonresponse, options } = definition;
  if (view.rows === 0) {
    issues.error("no-rows", "The data has no rows.");
    return undefined;
  }
  const selected = pickRows(source, definition, options.where ?? {});
  const lists = STATUS_KEYS.flatMap((key) => {
    const where = nonresponse?.[key];
    return where ? { key, fits: pickRows(source, definition, where)?.fits } : [];
  });
  if (!selected || lists.some(({ fits }) => !fits)) return undefined;

  const statuses = new Uint8Array(view.rows).fill(nonresponse ? STATUS.nonrespondent : STATUS.respondent);
  let overlaps = false;
  for (const [k, { key, fits }] of lists.entries()) {
    for (let row = 0; row < view.rows; row++) if (fits?.(row)) statuses[row] = STATUS_OF_KEY[key];
    for (const earlier of lists.slice(0, k)) {
      const { rows, count } = findRows(view.rows, (row) =>
        Boolean(fits?.(row) && earlier.fits?.(row) && selected.fits(row)),
      );
      if (count === 0) continue;
      overlaps = true;
      const details = `"${earlier.key}" and "${key}" overlap in ${countOf(count, "row")}. Narrow them so that each row has one status.`;
      const shared = Object.keys(nonresponse?.[key] ?? {}).find((name) => nonresponse?.[earlier.key]?.[name]);
      issues.error("overlapping-statuses", { details, rows }, { variable: shared });
    }
  }
  if (overlaps) return undefined;
  checkSelection(source, selected, statuses);
  for (let row = 0; row < view.rows; row++) if (!selected.fits(row)) statuses[row] = STATUS.unselected;
  if (statuses.includes(STATUS.respondent)) return statuses;
  const details = statuses.some((status) => status !== STATUS.unselected)
    ? `No row fits "respondents", so there is nobody to weight. Check its column and its answers.`
    : `No row fits ${option("where", options.where)}.`;
  issues.error("no-rows", details);
  return undefined;
}
