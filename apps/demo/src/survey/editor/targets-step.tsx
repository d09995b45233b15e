import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { EMPTY_DRAFT, isSizes } from "../../draft/draft.js";
import { withVariable } from "../../draft/edits.js";
import { Field } from "../../ui/field.js";
import { FileButton } from "../../ui/file-button.js";
import { useDrop } from "../../ui/use-drop.js";
import { openTargets, pasteTargets, replaceDraft, replaced, targetsReading } from "../files.js";
import { draft, edit, survey } from "../state.js";
import { FromFile } from "./from-file.js";
import { FILE_CONTROLS, ReadingNotes } from "./reading-notes.js";
import { TargetCard } from "./target-card.js";

const TABLE_CONTROLS = [
  "variableColumn",
  "categoryColumn",
  "valueColumn",
  "segmentBy",
  ...FILE_CONTROLS,
] as const;
const PASTE = {
  label: "Three columns from a spreadsheet: variable, level and target",
  placeholder: "sex\tFemale\t51.3\nsex\tMale\t48.7",
  lines: 5,
};

function PasteTable({ onDone }: { readonly onDone: () => void }): VNode {
  const [text, setText] = useState("");
  const use = async (): Promise<void> => {
    if (await pasteTargets(text)) onDone();
  };
  return (
    <div class="fields">
      <Field control={PASTE} value={text} onChange={setText} />
      <button disabled={text.trim() === ""} onClick={() => void use()}>
        Use these targets
      </button>
    </div>
  );
}

function AddVariable({ taken }: { readonly taken: readonly string[] }): VNode {
  const names = new Set([...(survey.value?.columns ?? []), ...Object.keys(draft.value.derive)]);
  const free = [...names].filter((name) => !taken.includes(name));
  const [picked, pick] = useState("");
  // A button confirms the choice, since arrow keys change a closed list's value at every step.
  return (
    <form
      class="add"
      onSubmit={(event) => {
        event.preventDefault();
        if (free.includes(picked)) edit((now) => withVariable(now, picked));
        pick("");
      }}
    >
      <select
        aria-label="Variable to add"
        required
        value={picked}
        onInput={({ currentTarget }) => {
          pick(currentTarget.value);
        }}
      >
        <option value="">Pick a variable…</option>
        {free.map((name) => (
          <option key={name} value={name}>
            {printable(name)}
          </option>
        ))}
      </select>
      <button class={taken.length === 0 ? "primary" : undefined}>Add</button>
    </form>
  );
}

export function TargetsStep(): VNode {
  const now = draft.value;
  const [drop, isOver] = useDrop(openTargets);
  const [isPasting, setPasting] = useState(false);
  const [wanted, setWanted] = useState("");
  const set = (now.sets.find(({ name }) => name === wanted) ?? now.sets.at(0))?.name ?? null;
  const [sizes, lists] = [
    now.lists.filter((list) => isSizes(now, list)),
    now.lists.filter((list) => list.set === set),
  ];
  const undo = replaced.value?.after === now ? replaced.value.before : undefined;
  const clear = (): void => {
    targetsReading.value = undefined;
    replaceDraft({ ...EMPTY_DRAFT, settings: now.settings });
  };
  return (
    <section class={isOver ? "step over" : "step"} aria-labelledby="targets-step" {...drop}>
      <header>
        <h2 id="targets-step">Targets</h2>
        {undo && (
          <button class="quiet" onClick={() => (draft.value = undo)}>
            Undo
          </button>
        )}
        {now.lists.length + now.means.length > 0 && (
          <button class="quiet" onClick={clear}>
            Clear all
          </button>
        )}
      </header>
      <div class="actions">
        <FileButton label="Load a targets file" onFile={openTargets} />
        <button
          aria-expanded={isPasting}
          onClick={() => {
            setPasting(!isPasting);
          }}
        >
          Paste a table
        </button>
      </div>
      {isPasting && (
        <PasteTable
          onDone={() => {
            setPasting(false);
          }}
        />
      )}
      {targetsReading.value && (
        <ReadingNotes reading={targetsReading.value} controls={TABLE_CONTROLS} reopen={openTargets} />
      )}
      {sizes.map((list) => (
        <TargetCard key="sizes" list={list} />
      ))}
      {set !== null && (
        <Field
          control={{ label: "Show the targets within" }}
          names={now.sets.map(({ name }) => name)}
          value={set}
          onChange={setWanted}
        />
      )}
      {lists.map((list) => (
        <TargetCard key={JSON.stringify([set, list.variable])} list={list} />
      ))}
      <FromFile />
      <AddVariable taken={lists.map(({ variable }) => variable)} />
      <p class="hint">
        Type percentages, shares or counts. Cells copied from a spreadsheet can be pasted into any box.
      </p>
    </section>
  );
}
