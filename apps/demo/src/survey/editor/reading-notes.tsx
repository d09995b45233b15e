import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { CONTROLS, type ControlName } from "../../draft/controls.js";
import { Field } from "../../ui/field.js";
import { Notes } from "../../ui/notes.js";
import type { Overrides, ChosenFile } from "../files.js";
import { Message } from "./message.js";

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

const AS_CENSUS = "Read as a census table";

interface Props {
  readonly reading: ChosenFile;
  readonly controls: readonly ControlName[];
  readonly reopen: (file: File, overrides: Overrides) => unknown;
  /** Reads it as a published table, if it may be one. */
  readonly asCensus?: () => unknown;
}

/** What was found in a file, or why it was refused, with the means to read it another way. */
export function ReadingNotes({
  reading: { file, overrides, status, notes },
  controls,
  reopen,
  asCensus,
}: Props): VNode {
  const [typed, setTyped] = useState(overrides);
  useEffect(() => {
    setTyped(overrides);
  }, [overrides]);
  const fold = useRef<HTMLDetailsElement>(null);
  const showSettings = (): void => {
    fold.current?.setAttribute("open", "");
    fold.current?.querySelector<HTMLElement>("input, select")?.focus();
  };
  return (
    <>
      {status === "refused" ? (
        <Message
          text={`${printable(file.name)} could not be read, so nothing has changed.`}
          buttons={[
            ...(asCensus ? [[AS_CENSUS, asCensus] as const] : []),
            ["Try other settings", showSettings],
          ]}
        >
          <Notes notes={notes} />
        </Message>
      ) : (
        <Notes notes={notes} />
      )}
      <details ref={fold}>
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
          {asCensus && status !== "refused" && (
            <button type="button" onClick={asCensus}>
              {AS_CENSUS}
            </button>
          )}
        </form>
      </details>
    </>
  );
}
