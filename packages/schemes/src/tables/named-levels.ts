import { type Factor, type TableView, recode } from "@w/core/internal";
import { columnVariable } from "../bind/column-variable.js";
import { levelsInOrder } from "../bind/name-lists.js";
import { readColumn } from "../bind/pool-table.js";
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
