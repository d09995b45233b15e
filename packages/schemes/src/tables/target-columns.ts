import type { Table } from "@w/core";
import {
  type Factor,
  type TableView,
  checkOption,
  checkOptions,
  isRecord,
  numericColumn,
  option,
  recode,
  viewTable,
} from "@w/core/internal";
import { badAmounts } from "../bad-amounts.js";
import { columnVariable } from "../bind/column-variable.js";
import { levelsInOrder } from "../bind/name-listed-targets.js";
import { readColumn } from "../bind/read-column.js";
import { shownNames } from "../bind/variable.js";
import type { IssueList } from "../issue-list.js";
import { withinLevelLimit } from "../limits.js";

/** A column whose codes index `levels`. The code `levels.length` is a missing answer. */
export interface NamedLevels extends Factor {
  readonly levels: readonly string[];
}

/** A column's levels by their labels, sorted or as they come. A coded column keeps its own order. */
export function readLevels(
  view: TableView,
  name: string,
  order: "sorted" | "as-given",
  issues: IssueList,
): NamedLevels | undefined {
  const column = readColumn(view, name, issues, (found) => view.encoded(found));
  if (!column || !withinLevelLimit(column.levels.length, issues, { variable: name })) return undefined;
  const variable = columnVariable(name, column);
  const levels = levelsInOrder({ ...variable, ordered: variable.ordered || order === "as-given" });
  const indexOf = new Map<string | undefined, number>(levels.map((level, i) => [level, i]));
  const size = levels.length + 1;
  return {
    levels,
    size,
    codes: recode(
      variable.codes,
      shownNames(variable).map((level) => indexOf.get(level) ?? levels.length),
      size,
    ),
  };
}

/** Checks that options name columns. `others` are the options that are checked elsewhere. */
export function checkColumnOptions(
  options: unknown,
  names: { required: readonly string[]; optional: readonly string[]; others: readonly string[] },
  issues: IssueList,
): void {
  const { required, optional, others } = names;
  const rules = Object.fromEntries([...required, ...optional].map((name) => [name, "column"] as const));
  issues.include(checkOptions(options, rules, others));
  for (const name of required) {
    if (isRecord(options) && options[name] === undefined)
      issues.include(checkOption(option(name), undefined, "column"));
  }
}

/** Opens a table of targets. It throws if there are errors already, or the table has no rows. */
export function openTargets(table: Table, issues: IssueList): TableView {
  issues.throwIfErrors();
  const view = viewTable(table);
  if (view.rows === 0) issues.error("no-rows", "The table of targets has no rows.");
  issues.throwIfErrors();
  return view;
}

/** A column of counts or shares, with an error for any that is missing, negative or not a number. */
export function readAmounts(view: TableView, variable: string, issues: IssueList): Float64Array | undefined {
  const column = readColumn(view, variable, issues, (name) => numericColumn(view.column(name), name));
  const advice = "Write each as a plain number, and 0 where there is nobody.";
  if (column)
    issues.include(badAmounts(column, { variable, issueType: "invalid-target", subject: "Targets", advice }));
  return column?.values;
}
