import { type IssueContext, type Issue, issue } from "./issue.js";
import { formatIssue } from "./issue-text.js";

/**
 * Why a call failed. `"infeasible"` rests on a proof that no weights exist; `"not-converged"` means
 * only that none were found in time; `"limit"` means that the input is larger than a stated limit.
 */
export type WeightingErrorCode = "invalid-input" | "infeasible" | "not-converged" | "limit";

/**
 * The error of every weighting package. Its message lists the errors among `issues`, all at once.
 *
 * @example
 * ```js
 * import { WeightingError, rake } from "@w/weighting";
 *
 * try {
 *   rake({ sex: ["F", "F"] }, { sex: { F: 50, M: 50 } });
 * } catch (error) {
 *   if (!(error instanceof WeightingError)) throw error;
 *   console.log(error.code, error.issues[0].issueType); // invalid-input empty-level
 * }
 * ```
 */
export class WeightingError extends Error {
  override readonly name = "WeightingError";
  readonly code: WeightingErrorCode;
  readonly issues: readonly Issue[];

  constructor(code: WeightingErrorCode, issues: readonly Issue[]) {
    const lines = issues.filter(({ severity }) => severity === "error").map((each) => formatIssue(each));
    super(lines.length > 1 ? [`${lines.length} problems:`, ...lines].join("\n- ") : lines.join(""));
    this.code = code;
    this.issues = issues;
  }
}

/** The error for bad input: `"limit"` if one of the errors has that type, and otherwise `"invalid-input"`. */
export function errorFor(issues: readonly Issue[]): WeightingError {
  const isLimit = issues.some(({ severity, issueType }) => severity === "error" && issueType === "limit");
  return new WeightingError(isLimit ? "limit" : "invalid-input", issues);
}

/** The error for a call that has one thing wrong with it. */
export function refusal(issueType: string, details: string, context?: IssueContext): WeightingError {
  return errorFor([issue("error", issueType, details, context)]);
}

/** Throws if any of the issues is an error. */
export function throwIfErrors(issues: readonly Issue[]): void {
  if (issues.some(({ severity }) => severity === "error")) throw errorFor(issues);
}
