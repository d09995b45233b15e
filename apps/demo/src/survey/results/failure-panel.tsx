import { countOf } from "@w/core/internal";
import type { VNode } from "preact";
import { withRemedy } from "../../draft/edits.js";
import { Notes } from "../../ui/notes.js";
import type { Failure } from "../../worker/reply.js";
import { edit } from "../state.js";

export function failureTitle({ code, notes }: Failure): string {
  if (code === "infeasible") return "These targets cannot be met";
  if (code === "not-converged") return "No weights were found in time";
  const errors = notes.filter(({ severity }) => severity === "error").length;
  return code === "fault" ? "The weighting failed" : `${countOf(errors, "thing")} to fix first`;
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
      <Notes notes={errors} />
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
