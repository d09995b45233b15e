import { WeightingError, type WeightingErrorCode } from "@w/core";
import { type Note, notesOf } from "../draft/note.js";

export interface Failure {
  readonly code: WeightingErrorCode | "fault";
  readonly notes: readonly Note[];
}

/** An answer from the worker. An error's own fields would not survive being posted, so it comes as a value. */
export type Reply<Value> =
  { readonly value: Value; readonly failure?: undefined } | { readonly failure: Failure };

function faultOf(error: unknown): Pick<Note, "text" | "detail" | "controls"> {
  if (error instanceof DOMException && ["NotReadableError", "NotFoundError"].includes(error.name))
    return {
      text: "The file has been changed or moved since it was opened.",
      detail: "Choose it again: your targets are kept.",
      controls: ["Choose a survey"],
    };
  // Browsers mark a failed `import()` by nothing but its message, and each words that differently.
  if (error instanceof TypeError && /import.*module/i.test(error.message))
    return {
      text: "The part of the app that does this could not be fetched.",
      detail: "Check your connection, and reload the page.",
    };
  return {
    text: "Something unexpected went wrong.",
    detail: error instanceof Error ? error.message : String(error),
  };
}

function failureOf(error: unknown, place?: (row: number) => string): Failure {
  if (error instanceof WeightingError) return { code: error.code, notes: notesOf(error.issues, place) };
  return { code: "fault", notes: [{ severity: "error", ...faultOf(error) }] };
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
