/** A change that would resolve an issue, in a form that a program can apply. */
export interface Remedy {
  /** The change in a few words, such as "Raise the cap to 3.25". */
  readonly label: string;
  /** Options to set. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** Levels of one variable to pool. */
  readonly merge?: { readonly variable: string; readonly levels: readonly string[] };
  /** A variable or mean to leave out of the targets. */
  readonly drop?: string;
}

/** One thing that is wrong with, or worth knowing about, a table, a scheme or a result. */
export interface Issue {
  /** The segment, group or wave concerned, or `null` for the whole table. */
  readonly group: string | null;
  /** The column or variable concerned, if there is just one. */
  readonly variable: string | null;
  /** The kind of issue, in kebab case, such as `"empty-level"`. */
  readonly issueType: string;
  readonly severity: "error" | "warning" | "notice";
  /** What was found and what to do about it. The wording may change between releases. */
  readonly details: string;
  /** The first few rows concerned, counted from 0. */
  readonly rows?: readonly number[];
  /** Alternative changes, the least drastic first. */
  readonly remedies?: readonly Remedy[];
}

export type IssueContext = Partial<Pick<Issue, "group" | "variable" | "rows" | "remedies">>;

/**
 * Builds an issue. In `details`, write users' text with `quote` and options with `option`, so that
 * the command can put its flags in place of the options and leave everything else alone.
 */
export function issue(
  severity: Issue["severity"],
  issueType: string,
  details: string,
  context: IssueContext = {},
): Issue {
  const { group = null, variable = null, rows, remedies } = context;
  return {
    group,
    variable,
    issueType,
    severity,
    details,
    ...(rows && { rows }),
    ...(remedies && { remedies }),
  };
}
