import { WeightingError } from "@w/core";
import { issue } from "@w/core/internal";

/** The error for a call that has one thing wrong with it. */
export function refusal(issueType: string, details: string): WeightingError {
  return new WeightingError("invalid-input", [issue("error", issueType, details)]);
}
