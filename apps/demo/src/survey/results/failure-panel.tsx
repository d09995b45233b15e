import { countOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { titleOf } from "../../draft/draft.js";
import { withRemedy } from "../../draft/edits.js";
import { Notes } from "../../ui/notes.js";
import type { Failure } from "../../worker/reply.js";
import { canUndo, undo } from "../history.js";
import { draft, edit, variables } from "../state.js";
import { goTo } from "./go-to.js";

export function failureTitle({ code, notes }: Failure): string {
  if (code === "infeasible") return "These targets cannot be met";
  if (code === "not-converged") return "No weights were found in time";
  const errors = notes.filter(({ severity }) => severity === "error").length;
  return code === "fault" ? "The weighting failed" : `${countOf(errors, "thing")} to fix first`;
}

/** For errors that suggest no change of their own: the way to the variable at fault, and the way back. */
function WayOn({ errors }: { readonly errors: Failure["notes"] }): VNode {
  const variable = variables.value.find((name) => errors.some((note) => note.variable === name));
  const title = variable && titleOf(draft.value, variable);
  return (
    <div class="actions">
      <button
        onClick={() => {
          goTo(title ? `Targets for ${variable}` : "Choose a survey");
        }}
      >
        {title ? `Go to the targets for ${printable(title)}` : "Go to the survey"}
      </button>
      {canUndo.value && <button onClick={undo}>Undo the last change</button>}
    </div>
  );
}

/** Why there are no weights, with a button for each remedy. */
export function FailurePanel({ failure }: { readonly failure: Failure }): VNode {
  const errors = failure.notes.filter(({ severity }) => severity === "error");
  const remedies = new Map(
    errors.flatMap(({ remedies = [] }) => remedies).map((remedy) => [remedy.label, remedy]),
  );
  return (
    <section class="card verdict poor failure">
      <h2>{failureTitle(failure)}</h2>
      <Notes notes={errors} goTo={goTo} />
      {errors.every(({ remedies = [], controls = [] }) => remedies.length + controls.length === 0) && (
        <WayOn errors={errors} />
      )}
      {remedies.size > 0 && (
        <div class="actions" role="group" aria-label="Remedies">
          {Array.from(remedies.values(), (remedy, k) => (
            <button
              key={remedy.label}
              class={k === 0 ? "primary" : undefined}
              onClick={() => {
                edit((now, known) => withRemedy(now, known, remedy));
                // The button is about to vanish, and would take the keyboard's place with it.
                document.getElementById("results")?.focus({ preventScroll: true });
              }}
            >
              {remedy.label}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}
