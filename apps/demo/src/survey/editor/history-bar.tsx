import { listOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Draft, EMPTY_DRAFT, titleOf } from "../../draft/draft.js";
import { Field } from "../../ui/field.js";
import { Icon } from "../../ui/icon.js";
import { canRedo, canUndo, onHistoryKey, redo, undo } from "../history.js";
import { type SavedVisit, forgetEverything, offered, saving, takeUp } from "../saved.js";
import { Message } from "./message.js";

const SAVING = {
  none: "",
  saved: "Saved in this browser",
  refused: "This browser will not save",
  forgotten: "Nothing is stored",
};

/** Undo and redo, and what the browser has stored. */
export function HistoryBar(): VNode {
  useEffect(() => {
    addEventListener("keydown", onHistoryKey);
    return () => {
      removeEventListener("keydown", onHistoryKey);
    };
  }, []);
  // A button that is truly disabled would drop the keyboard's place at the last step.
  return (
    <div class="history-bar">
      <button
        class="quiet square"
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        aria-disabled={!canUndo.value}
        onClick={undo}
      >
        <Icon name="undo" />
      </button>
      <button
        class="quiet square"
        aria-label="Redo"
        title="Redo (Ctrl+Shift+Z)"
        aria-disabled={!canRedo.value}
        onClick={redo}
      >
        <Icon name="redo" />
      </button>
      <p class={saving.value === "refused" ? "hint poor" : "hint"} aria-live="polite">
        {SAVING[saving.value]}
      </p>
      <button
        class="quiet"
        title="Remove all that this app has stored in the browser"
        onClick={forgetEverything}
      >
        Forget everything
      </button>
    </div>
  );
}

function nameOf({ survey, time }: SavedVisit): string {
  return `${printable(survey)}, ${new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}`;
}

/** Offers earlier work back, for the survey that has just been opened. */
export function Offer(): VNode | null {
  const [id, setId] = useState("");
  const jobs = offered.value;
  const job = jobs.find((each) => each.id === id) ?? jobs.at(0);
  if (!job) return null;
  const saved = (job.work.draft ?? EMPTY_DRAFT) as Draft;
  const names = [...new Set(saved.lists.map(({ variable }) => titleOf(saved, variable)))];
  const choices = Object.fromEntries(jobs.map((each) => [each.id, nameOf(each)]));
  return (
    <Message
      tone="plain"
      text="Your earlier work is saved in this browser."
      buttons={[
        [
          "Use it",
          () => {
            takeUp(job);
          },
        ],
        ["Not now", () => (offered.value = [])],
      ]}
    >
      {jobs.length > 1 ? (
        <Field control={{ label: "Saved with", choices }} value={job.id} onChange={setId} />
      ) : (
        <p class="hint">Saved with {nameOf(job)}.</p>
      )}
      {names.length > 0 && <p class="hint">{printable(`Targets for ${listOf(names)}.`)}</p>}
    </Message>
  );
}
