import { countOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Notes } from "../../ui/notes.js";
import type { ColumnGlance } from "../../worker/glance.js";
import type { Reply } from "../../worker/reply.js";
import { remote } from "../connection.js";
import { draft } from "../state.js";
import { SearchBox, search } from "./column-search.js";
import { Modal, showDialog } from "./modal.js";
import { useReply } from "./use-reply.js";

interface PickRequest {
  readonly title: string;
  readonly hint?: string;
  readonly isSeveral?: boolean;
  /** Those that are ticked at first. */
  readonly ticked?: readonly string[];
  /** Those that are not offered. */
  readonly except?: readonly string[];
}

const FIRST_SHOWN = 30;
const KINDS = { answers: "", numbers: "Numbers", text: "Text", question: "Several answers" };

/** The survey's columns, and after them what the draft makes of them under other names. */
function withDerived(columns: readonly ColumnGlance[]): ColumnGlance[] {
  const own = Object.entries(draft.value.derive).filter(
    ([name]) => !columns.some((each) => each.name === name),
  );
  return [
    ...columns,
    ...own.map(([name, how]): ColumnGlance => {
      const label = "from" in how ? `Bands of ${how.from}` : "cross" in how ? how.cross.join(" × ") : "";
      return { name, label, kind: "multi" in how ? "question" : "answers", answers: [], cells: [] };
    }),
  ];
}

function Description({ column: { name, label, kind, answers } }: { readonly column: ColumnGlance }): VNode {
  return (
    <span class="described">
      <span>
        <strong>{printable(name)}</strong> {printable(label)}
      </span>
      <small>
        {KINDS[kind] && <span class="tag">{KINDS[kind]}</span>}{" "}
        {printable(answers.slice(0, 8).join(" · ").slice(0, 160))}
      </small>
    </span>
  );
}

/** Moves up and down the list, and between it and the search box. */
function step(event: KeyboardEvent): void {
  const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (move === undefined) return;
  event.preventDefault();
  const body = (event.currentTarget as HTMLElement).closest(".modal-body");
  const stops = [...(body?.querySelectorAll<HTMLElement>("input, button") ?? [])];
  stops.at(Math.max(0, stops.indexOf(event.target as HTMLElement) + move))?.focus();
}

function Picker({
  title,
  hint,
  isSeveral,
  ticked: first = [],
  except = [],
  close,
}: PickRequest & { readonly close: (names?: readonly string[]) => void }): VNode {
  const [reply] = useReply<Reply<ColumnGlance[]>>(() => remote.editor.glance(), "");
  const [text, setText] = useState("");
  const [most, setMost] = useState(FIRST_SHOWN);
  const [ticked, setTicked] = useState(first);
  const all = reply && !reply.failure ? withDerived(reply.value) : [];
  const found = search(all, text).filter(({ name }) => !except.includes(name));
  const choose = (name: string): void => {
    if (isSeveral)
      setTicked(ticked.includes(name) ? ticked.filter((each) => each !== name) : [...ticked, name]);
    else close([name]);
  };
  const footer = isSeveral && (
    <>
      <p class="hint">{printable(ticked.join(", "))}</p>
      {text !== "" && found.length > 1 && (
        <button
          onClick={() => {
            setTicked([...new Set([...ticked, ...found.map(({ name }) => name)])]);
          }}
        >
          Tick all {found.length}
        </button>
      )}
      <button
        class="primary"
        disabled={ticked.length === 0}
        onClick={() => {
          close(ticked);
        }}
      >
        Use {countOf(ticked.length, "variable")}
      </button>
    </>
  );
  return (
    <Modal title={title} onClose={close} footer={footer}>
      {hint && <p class="hint">{hint}</p>}
      <SearchBox
        value={text}
        onChange={(next) => {
          setText(next);
          setMost(FIRST_SHOWN);
        }}
        onKey={(event) => {
          step(event);
          if (event.key !== "Enter" || found.length === 0) return;
          // Otherwise the same press would work the button that the keyboard goes back to.
          event.preventDefault();
          choose(found[0].name);
        }}
      />
      {reply?.failure && <Notes notes={reply.failure.notes} />}
      <p class="hint" aria-live="polite">
        {reply ? countOf(found.length, "variable") : "Reading the first rows"}
      </p>
      <ul class="variable-list" onKeyDown={step}>
        {found.slice(0, most).map((column) => (
          <li key={column.name} data-name={column.name}>
            {isSeveral ? (
              <label class="check">
                <input
                  type="checkbox"
                  checked={ticked.includes(column.name)}
                  onChange={() => {
                    choose(column.name);
                  }}
                />
                <Description column={column} />
              </label>
            ) : (
              <button
                onClick={() => {
                  choose(column.name);
                }}
              >
                <Description column={column} />
              </button>
            )}
          </li>
        ))}
      </ul>
      {found.length > most && (
        <button
          onClick={() => {
            setMost(most + FIRST_SHOWN);
          }}
        >
          Show more
        </button>
      )}
    </Modal>
  );
}

/** Asks for one of the survey's variables, or several. Gives none if the user cancels. */
export async function pickVariables(request: PickRequest): Promise<readonly string[]> {
  return (await showDialog<readonly string[]>((close) => <Picker {...request} close={close} />)) ?? [];
}
