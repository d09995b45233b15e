import { listOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { Notes } from "../../ui/notes.js";
import type { Failure } from "../../worker/reply.js";
import { canUndo, undo } from "../history.js";
import { survey } from "../state.js";
import { questions } from "./catalogue.js";
import { goTo } from "./go-to.js";
import { analysis, stopUsing, variablesIn } from "./request.js";

/** Why some figures could not be made, and a way on. */
export function Refusal({ failure }: { readonly failure: Failure }): VNode {
  const errors = failure.notes.filter(({ severity }) => severity === "error");
  // What was asked of the last survey is kept for the next, which may be another study altogether.
  const known = new Set([...(survey.value?.columns ?? []), ...questions.value.map(({ name }) => name)]);
  const lacking = variablesIn(analysis.value).filter((name) => !known.has(name));
  return (
    <div class="refused" role="alert">
      <Notes notes={errors.map((note) => ({ ...note, remedies: undefined }))} goTo={goTo} />
      {lacking.length > 0 ? (
        <button
          onClick={() => {
            stopUsing(lacking);
          }}
        >
          {printable(`Stop using ${listOf(lacking, 3)}`)}
        </button>
      ) : (
        canUndo.value && <button onClick={undo}>Undo the last change</button>
      )}
    </div>
  );
}
