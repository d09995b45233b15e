import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { WrittenDerivation } from "../../draft/draft.js";
import { withVariable } from "../../draft/edits.js";
import { withChoices } from "../../draft/layout-edits.js";
import { Field } from "../../ui/field.js";
import type { ColumnGlance } from "../../worker/glance.js";
import { draft, edit, survey } from "../state.js";
import { Modal } from "./modal.js";

const SEPARATORS = { ";": "Semicolon", "|": "Bar", ",": "Comma", "/": "Slash", " ": "Space" };

/** What some texts all start with, up to a break between words: "Q5: " of "Q5: Acme" and "Q5: Apex". */
function sharedStart([first, ...others]: readonly string[]): string {
  const starts = Array.from(first.matchAll(/[\s_.]/g), ({ index }) => first.slice(0, index + 1));
  return starts.findLast((start) => others.every((text) => text.startsWith(start) && text !== start)) ?? "";
}

interface Props {
  readonly columns: readonly ColumnGlance[];
  readonly close: (name?: string) => void;
}

/** Names a question with several answers and its choices, or says what parts the answers in its one column. */
export function QuestionDialog({ columns, close }: Props): VNode {
  const [first] = columns;
  const isJoined = columns.length === 1;
  const labels = columns.map(({ name, label }) => label || name);
  const stem = sharedStart(columns.map(({ name }) => name)).slice(0, -1);
  const [name, setName] = useState(isJoined ? first.name : stem || "choices");
  const [choices, setChoices] = useState(
    labels.map((label) => label.slice(first.label ? sharedStart(labels).length : 0)),
  );
  const found = Object.keys(SEPARATORS).find((mark) => first.answers.some((cell) => cell.includes(mark)));
  const [separator, setSeparator] = useState(found ?? ";");
  const [variable, names] = [name.trim(), choices.map((choice) => choice.trim())];
  const isTaken = [
    ...(survey.value?.columns ?? []),
    ...draft.value.lists.map((list) => list.variable),
  ].includes(variable);
  const fault = isJoined
    ? ""
    : variable === "" || isTaken
      ? "Give the question a name that no other variable has."
      : names.includes("") || new Set(names).size < names.length
        ? "Give each choice a name of its own."
        : "";
  const add = (): void => {
    const how: WrittenDerivation = isJoined
      ? { multi: first.name, separator }
      : { multi: columns.map((column, k) => [names[k], column.name] as const) };
    edit((now) => withVariable(withChoices(now, variable, how), variable));
    close(variable);
  };
  const footer = (
    <>
      <p class="hint poor" aria-live="polite">
        {fault}
      </p>
      <button class="primary" disabled={fault !== ""} onClick={add}>
        Add the question
      </button>
    </>
  );
  return (
    <Modal title="A question with several answers" onClose={close} footer={footer}>
      {isJoined ? (
        <Field
          control={{ label: "Between the answers", choices: SEPARATORS }}
          value={separator}
          onChange={setSeparator}
        />
      ) : (
        <>
          <Field control={{ label: "Name of the question" }} value={name} onChange={setName} />
          <div class="fields">
            {columns.map((column, k) => (
              <Field
                key={column.name}
                control={{ label: `Choice in ${column.name}` }}
                value={choices[k]}
                onChange={(text) => {
                  setChoices(choices.with(k, text));
                }}
              />
            ))}
          </div>
          <p class="hint">A choice counts as ticked unless its cell is blank, 0, “No” or the like.</p>
        </>
      )}
    </Modal>
  );
}
