import { WeightingError, type WeightingErrorCode } from "@w/core";
import { type Note, notesOf } from "../draft/note.js";

export interface Failure {
  readonly code: WeightingErrorCode | "fault";
  readonly notes: readonly Note[];
}

/** An answer from the worker. An error's own fields would not survive being posted, so it comes as a value. */
export type Reply<Value> =
  { readonly value: Value; readonly failure?: undefined } | { readonly failure: Failure };

export function failureOf(error: unknown, place?: (row: number) => string): Failure {
  if (error instanceof WeightingError) return { code: error.code, notes: notesOf(error.issues, place) };
  const cause = error instanceof Error ? error.message : String(error);
  const text =
    error instanceof DOMException && ["NotReadableError", "NotFoundError"].includes(error.name)
      ? "The file has been changed or moved since it was opened. Choose it again: your targets are kept."
      : `Something unexpected went wrong: ${cause}`;
  return { code: "fault", notes: [{ severity: "error", text }] };
}

export async function replyOf<Value>(
  work: () => Value | Promise<Value>,
  place?: (row: number) => string,
): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { failure: failureOf(error, place) };
  }
}
