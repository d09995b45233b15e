import type { Issue, Level } from "@w/core";
import { type NumericColumn, type TableView, findColumn, numericColumn } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";

/** A table to read variables from. */
export interface VariableSource {
  readonly view: TableView;
  /** Answers that count as missing. */
  readonly missingValues?: readonly Level[] | undefined;
  readonly issues: IssueList;
}

/** Reads the column that `wanted` means. Returns `undefined` if that fails, having said why. */
export function readColumn<Result>(
  view: TableView,
  wanted: string,
  issues: IssueList,
  read: (column: string) => Result,
): Result | undefined {
  const found: Issue[] = [];
  const column = findColumn(view.names, wanted, found);
  issues.include(found);
  return column === undefined ? undefined : issues.attempt(() => read(column));
}

export function readNumbers(
  { view, missingValues, issues }: VariableSource,
  name: string,
): NumericColumn | undefined {
  return readColumn(view, name, issues, (column) =>
    numericColumn(view.column(column), column, missingValues),
  );
}
