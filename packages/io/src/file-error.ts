import { WeightingError } from "@w/core";
import { issue } from "@w/core/internal";

/** The error for a file that cannot be read or written as it is. */
export function fileError(issueType: string, details: string): WeightingError {
  return new WeightingError(issueType === "limit" ? "limit" : "invalid-input", [
    issue("error", issueType, details),
  ]);
}
