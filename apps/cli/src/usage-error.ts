import { WeightingError } from "@w/core";
import { issue } from "@w/core/internal";

/** The error for flags that are malformed or do not go together. */
export function usageError(details: string): WeightingError {
  return new WeightingError("invalid-input", [issue("error", "invalid-option", details)]);
}
