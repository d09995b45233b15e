import { batch, computed, effect, signal } from "@preact/signals";
import type { CapCurve } from "@w/report/internal";
import { type Draft, EMPTY_DRAFT } from "../draft/draft.js";
import { notesOf } from "../draft/note.js";
import type { Profiles } from "../draft/answers.js";
import { schemeOf } from "../draft/to-scheme.js";
import type { SurveyInfo, Weighed } from "../worker/workbench.js";
import { remote } from "./connection.js";

export const survey = signal<SurveyInfo>();
export const draft = signal(EMPTY_DRAFT);
export const written = computed(() => schemeOf(draft.value));
/** The variables whose answers the editor lists. */
export const variables = computed(() =>
  [...new Set(draft.value.lists.map(({ variable }) => variable))].filter(
    (name) => !Object.hasOwn(draft.value.derive, name) || "multi" in draft.value.derive[name],
  ),
);

export const profiles = signal<Profiles>(new Map());
export const outcome = signal<Weighed["outcome"]>();
/** The latest comparison of caps, which lags the weights. */
export const caps = signal<{ readonly curve: CapCurve; readonly isCurrent: boolean }>();
export const isWeighing = signal(true);

export function edit(change: (draft: Draft, profiles: Profiles) => Draft): void {
  draft.value = change(draft.value, profiles.value);
}

/** How long typing must pause, in milliseconds, before caps are compared. */
const PAUSE = 250;

let edits = 0;
let isRunning = false;

async function compareCaps(asOf: number): Promise<void> {
  if (asOf !== edits) return;
  const curve = await remote.workbench.caps();
  if (curve && asOf === edits) caps.value = { curve, isCurrent: true };
}

/** Weighs until the result is that of the latest edit. Edits made meanwhile are never queued, only the last is weighed. */
async function catchUp(): Promise<void> {
  isRunning = true;
  for (let asOf = -1; asOf !== edits;) {
    asOf = edits;
    const { scheme, faults } = written.peek();
    const weighed = await remote.workbench.weigh(scheme, variables.peek());
    batch(() => {
      profiles.value = weighed.profiles;
      outcome.value =
        faults.length > 0 ? { failure: { code: "invalid-input", notes: notesOf(faults) } } : weighed.outcome;
      caps.value = caps.value && { ...caps.value, isCurrent: false };
      isWeighing.value = asOf !== edits;
    });
  }
  isRunning = false;
  const asOf = edits;
  setTimeout(() => void compareCaps(asOf), PAUSE);
}

effect(() => {
  const inputs = [survey.value, written.value];
  if (inputs.includes(undefined)) return;
  edits++;
  isWeighing.value = true;
  if (!isRunning) void catchUp();
});
