import type { WeightingError } from "@w/core";
import { refusal } from "@w/core/internal";

/** The error for flags that are malformed or do not go together. */
export function usageError(details: string): WeightingError {
  return refusal("invalid-option", details);
}
