import { countOf } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Note } from "../draft/note.js";
import { reveal } from "./reveal.js";

const MOST_SHOWN = 12;
const ORDER = ["error", "warning", "notice"];

interface Props {
  readonly notes: readonly Note[];
  /** Leads to the control with a label. By default it is looked for on the page as it is. */
  readonly goTo?: (label: string) => void;
}

function Item({ note, goTo = reveal }: Pick<Props, "goTo"> & { readonly note: Note }): VNode {
  const { severity, text, detail, controls = [], remedies = [] } = note;
  const [isOpen, setOpen] = useState(false);
  const control = severity === "error" && remedies.length === 0 ? controls.at(0) : undefined;
  return (
    <li class={severity}>
      {text}{" "}
      {detail && (
        <button
          class="link"
          type="button"
          aria-expanded={isOpen}
          onClick={() => {
            setOpen(!isOpen);
          }}
        >
          Details
        </button>
      )}
      {isOpen && <p class="detail">{detail}</p>}
      {control !== undefined && (
        <button
          class="go"
          type="button"
          onClick={() => {
            goTo(control);
          }}
        >
          Go to “{control}”
        </button>
      )}
    </li>
  );
}

/** Messages, the gravest first, each with its detail on request. A long list is folded. */
export function Notes({ notes, goTo }: Props): VNode | null {
  if (notes.length === 0) return null;
  const sorted = notes.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
  const list = (some: readonly Note[]): VNode => (
    <ul class="notes">
      {some.map((note) => (
        <Item note={note} goTo={goTo} />
      ))}
    </ul>
  );
  return (
    <>
      {list(sorted.slice(0, MOST_SHOWN))}
      {sorted.length > MOST_SHOWN && (
        <details>
          <summary>{countOf(sorted.length - MOST_SHOWN, "more message")}</summary>
          {list(sorted.slice(MOST_SHOWN))}
        </details>
      )}
    </>
  );
}
