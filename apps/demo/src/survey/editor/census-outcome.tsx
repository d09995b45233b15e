import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import type { CensusList } from "../../draft/census-request.js";
import type { Note } from "../../draft/note.js";
import { Notes } from "../../ui/notes.js";
import { CensusSums } from "./census-sums.js";

interface Props {
  readonly lists: readonly CensusList[];
  readonly notes: readonly Note[];
  /** What must happen before there are targets to show, if anything. */
  readonly waiting: string | false;
  readonly isCurrent: boolean;
  readonly prorate: boolean;
  readonly setProrate: (prorate: boolean) => void;
}

/** The targets that the choices in the census dialog give, or what stands in their way. */
export function CensusOutcome({ lists, notes, waiting, isCurrent, prorate, setProrate }: Props): VNode {
  return (
    <div class="outcome" aria-busy={!isCurrent}>
      <h3>The targets</h3>
      {waiting && (
        <p class="waiting" aria-live="polite">
          {printable(waiting)}
        </p>
      )}
      <Notes
        notes={notes
          .filter(({ severity }) => severity !== "notice")
          .map((note) => ({ ...note, remedies: undefined }))}
      />
      {(prorate || notes.some(({ remedies }) => remedies?.some((remedy) => remedy.options?.prorate))) && (
        <div class="actions">
          <button
            class={prorate ? undefined : "primary"}
            onClick={() => {
              setProrate(!prorate);
            }}
          >
            {prorate ? "Split no band" : "Split the table's band evenly by year"}
          </button>
        </div>
      )}
      <CensusSums lists={lists} />
      <Notes notes={notes.filter(({ severity }) => severity === "notice")} />
    </div>
  );
}
