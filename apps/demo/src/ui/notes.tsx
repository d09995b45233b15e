import { countOf } from "@w/core/internal";
import type { VNode } from "preact";
import type { Note } from "../draft/note.js";

const MOST_SHOWN = 12;
const ORDER = ["error", "warning", "notice"];

/** Messages, the gravest first. A long list is folded. */
export function Notes({ notes }: { readonly notes: readonly Note[] }): VNode | null {
  if (notes.length === 0) return null;
  const sorted = notes.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
  const list = (some: readonly Note[]): VNode => (
    <ul class="notes">
      {some.map(({ severity, text }) => (
        <li class={severity}>{text}</li>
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
