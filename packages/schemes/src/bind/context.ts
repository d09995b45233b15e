import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import type { CellSelection } from "./cell-selection.js";
import type { Variable } from "./variable.js";

/** What every step of binding works with. */
export interface BindContext {
  readonly options: RakeOptions;
  readonly issues: IssueList;
  readonly selection: CellSelection;
  readonly variables: ReadonlyMap<string, Variable>;
}
