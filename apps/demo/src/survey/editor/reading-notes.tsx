import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { CONTROLS, type ControlName } from "../../draft/controls.js";
import { Field } from "../../ui/field.js";
import { Notes } from "../../ui/notes.js";
import type { Overrides, Reading } from "../files.js";

export const FILE_CONTROLS: readonly ControlName[] = [
  "sheet",
  "format",
  "headerRow",
  "headerRows",
  "footerRows",
  "delimiter",
  "decimal",
  "encoding",
];

interface Props {
  readonly reading: Reading;
  readonly controls: readonly ControlName[];
  readonly reopen: (file: File, overrides: Overrides) => unknown;
}

/** What was found in a file, or why it was refused, with the means to read it another way. */
export function ReadingNotes({
  reading: { file, overrides, status, notes },
  controls,
  reopen,
}: Props): VNode {
  const [typed, setTyped] = useState(overrides);
  useEffect(() => {
    setTyped(overrides);
  }, [overrides]);
  return (
    <>
      {status === "refused" ? (
        <div class="refusal" role="alert">
          <strong>{printable(file.name)} could not be read</strong>
          <Notes notes={notes} />
          <p class="hint">Nothing else has changed.</p>
        </div>
      ) : (
        <Notes notes={notes} />
      )}
      <details>
        <summary>Read {printable(file.name)} another way</summary>
        <form
          class="fields"
          onSubmit={(event) => {
            event.preventDefault();
            reopen(file, typed);
          }}
        >
          {controls.map((name) => (
            <Field
              key={name}
              control={CONTROLS[name]}
              value={typed[name] ?? ""}
              onChange={(value) => {
                setTyped({ ...typed, [name]: value });
              }}
            />
          ))}
          <button>Read again</button>
        </form>
      </details>
    </>
  );
}
