import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Notes } from "../../ui/notes.js";
import type { ColumnGlance } from "../../worker/glance.js";
import type { Reply } from "../../worker/reply.js";
import { remote } from "../connection.js";
import { SearchBox, search } from "./column-search.js";
import { Modal } from "./modal.js";
import { useReply } from "./use-reply.js";

/** The columns that are drawn at once. */
const PAGE = 15;

/** The survey's first rows, a few columns at a time. */
export function FirstRows({ close }: { readonly close: () => void }): VNode {
  const [reply] = useReply<Reply<ColumnGlance[]>>(() => remote.editor.glance(), "");
  const [text, setText] = useState("");
  const [from, setFrom] = useState(0);
  const all = reply && !reply.failure ? reply.value.filter(({ kind }) => kind !== "question") : [];
  const found = search(all, text);
  const shown = found.slice(from, from + PAGE);
  const footer = (
    <>
      <p class="hint" aria-live="polite">
        {shown.length > 0
          ? `Columns ${from + 1} to ${from + shown.length} of ${found.length}`
          : reply && "No column fits"}
      </p>
      <button
        disabled={from === 0}
        onClick={() => {
          setFrom(from - PAGE);
        }}
      >
        Previous columns
      </button>
      <button
        disabled={from + PAGE >= found.length}
        onClick={() => {
          setFrom(from + PAGE);
        }}
      >
        Next columns
      </button>
    </>
  );
  return (
    <Modal title="The first rows" isWide onClose={close} footer={footer}>
      <SearchBox
        value={text}
        onChange={(next) => {
          setText(next);
          setFrom(0);
        }}
      />
      {reply?.failure && <Notes notes={reply.failure.notes} />}
      {shown.length > 0 && (
        <div class="scroll first-rows" role="group" aria-label="Rows" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {shown.map(({ name, label }) => (
                  <th key={name} scope="col" title={label}>
                    <strong>{printable(name)}</strong>
                    {label && <small>{printable(label)}</small>}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown[0].cells.map((_, row) => (
                <tr key={row}>
                  {shown.map(({ name, cells }) => (
                    <td key={name}>{printable(cells[row].slice(0, 200))}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Modal>
  );
}
