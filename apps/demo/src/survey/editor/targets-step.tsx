import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { EMPTY_DRAFT, isSizes } from "../../draft/draft.js";
import { Field } from "../../ui/field.js";
import { FileButton } from "../../ui/file-button.js";
import { useDrop } from "../../ui/use-drop.js";
import { openCensusTable, openTargets, pasteTargets, targetsReading } from "../files.js";
import { complaint, draft, shownSet } from "../state.js";
import { act } from "./act.js";
import { lazy } from "../../ui/lazy.js";
import { Offer } from "./history-bar.js";
import { Message } from "./message.js";
import { FILE_CONTROLS, ReadingNotes } from "./reading-notes.js";
import { TargetCard } from "./target-card.js";

const OtherCards = lazy(async () => (await import("./other-cards.js")).OtherCards);
const SegmentBar = lazy(async () => (await import("./segment-bar.js")).SegmentBar);

const TABLE_CONTROLS = [
  "variableColumn",
  "categoryColumn",
  "valueColumn",
  "segmentBy",
  ...FILE_CONTROLS,
] as const;
const PASTE = {
  label: "Cells from a spreadsheet: variable, level and target, or a grid of two variables",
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

/** How the last file of targets was read. */
function TargetsReading(): VNode | null {
  const reading = targetsReading.value;
  if (!reading) return null;
  const { file, overrides, status, isCensus } = reading;
  if (status === "reading") return <p class="hint">Reading {printable(file.name)}</p>;
  if (isCensus) return <ReadingNotes reading={reading} controls={FILE_CONTROLS} reopen={openCensusTable} />;
  const own = Object.fromEntries(FILE_CONTROLS.map((name) => [name, overrides[name] ?? ""]));
  const asCensus = /\.ya?ml$/i.test(file.name) ? undefined : () => openCensusTable(file, own);
  return (
    <ReadingNotes reading={reading} controls={TABLE_CONTROLS} reopen={openTargets} asCensus={asCensus} />
  );
}

export function TargetsStep(): VNode {
  const [now, set] = [draft.value, shownSet.value];
  const [drop, isOver] = useDrop(openTargets);
  const [isPasting, setPasting] = useState(false);
  const [sizes, lists] = [
    now.lists.filter((list) => isSizes(now, list)),
    now.lists.filter((list) => list.set === set),
  ];
  const clear = (): void => {
    targetsReading.value = undefined;
    draft.value = { ...EMPTY_DRAFT, settings: now.settings, steps: now.steps };
  };
  return (
    <section class={isOver ? "step over" : "step"} aria-labelledby="targets-step" {...drop}>
      <header>
        <h2 id="targets-step">Targets</h2>
        {now.lists.length + now.means.length > 0 && (
          <button class="quiet" onClick={clear}>
            Clear all
          </button>
        )}
      </header>
      <Offer />
      <div class="actions filling">
        <FileButton label="Use a census table" onFile={openCensusTable} />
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
      <TargetsReading />
      {sizes.map((list) => (
        <TargetCard key="sizes" list={list} />
      ))}
      {set !== null && <SegmentBar />}
      {lists.map((list) => (
        <TargetCard key={JSON.stringify([set, list.variable])} list={list} />
      ))}
      {now.means.length + Object.keys(now.otherOptions).length > 0 && <OtherCards />}
      <button
        id="add-variable"
        class={lists.length === 0 ? "primary" : undefined}
        onClick={act((actions) => actions.addVariable())}
      >
        Add a variable
      </button>
      <p class="hint">
        Type percentages, shares or counts, paste cells from a spreadsheet into any box, or drop a file here.
      </p>
      <details>
        <summary>More kinds of targets</summary>
        <div class="actions">
          {set === null && (
            <button onClick={act((actions) => actions.addSegments())}>
              Different targets for each country or group
            </button>
          )}
          <button onClick={act((actions) => actions.addQuestion())}>A question with several answers</button>
          <button onClick={act((actions) => actions.addMean())}>A mean</button>
          <button onClick={act((actions) => actions.addFilter())}>Weight only some rows</button>
        </div>
      </details>
      {complaint.value && (
        <Message text={complaint.value} buttons={[["Dismiss", () => (complaint.value = "")]]} />
      )}
    </section>
  );
}
