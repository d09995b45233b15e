import type { WeightingError } from "@w/core";
import { refusal } from "@w/core/internal";

/** The error for a record past the limit. */
export function recordTooLong(line: number): WeightingError {
  const details = `The record that starts on line ${line} is longer than the limit of 16 MB. Look there for a quotation mark that is never closed.`;
  return refusal("limit", details);
}

/** The error for a file that is not as it was when it was first read. */
export function fileChanged(): WeightingError {
  return refusal(
    "file-changed",
    "The data changed while it was being read. Run again once nothing is writing to it.",
  );
}
