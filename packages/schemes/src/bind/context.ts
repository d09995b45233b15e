import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import type { Roster } from "./roster.js";
import type { Variable } from "./variable.js";

/** What every step of binding works with. */
export interface Context {
  readonly options: RakeOptions;
  readonly issues: IssueList;
  readonly roster: Roster;
  readonly variables: ReadonlyMap<string, Variable>;
}
