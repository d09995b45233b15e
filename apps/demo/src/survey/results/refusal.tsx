import type { VNode } from "preact";
import { Notes } from "../../ui/notes.js";
import type { Failure } from "../../worker/reply.js";
import { canUndo, undo } from "../history.js";
import { goTo } from "./go-to.js";

/** Why some figures could not be made, and a way on. */
export function Refusal({ failure }: { readonly failure: Failure }): VNode {
  const errors = failure.notes.filter(({ severity }) => severity === "error");
  return (
    <div class="refused" role="alert">
      <Notes notes={errors.map((note) => ({ ...note, remedies: undefined }))} goTo={goTo} />
      {canUndo.value && <button onClick={undo}>Undo the last change</button>}
    </div>
  );
}
