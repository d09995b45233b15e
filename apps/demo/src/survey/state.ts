import { batch, computed, effect, signal } from "@preact/signals";
import type { CapCurve } from "@w/report/internal";
import { type Draft, EMPTY_DRAFT } from "../draft/draft.js";
import { notesOf } from "../draft/note.js";
import type { Profiles } from "../draft/answers.js";
import { profileRequestOf } from "../draft/profile-request.js";
import { readDraft } from "../draft/stored.js";
import { schemeOf } from "../draft/to-scheme.js";
import type { ReferenceInfo } from "../worker/reference-sample.js";
import type { SurveyInfo, Weighed } from "../worker/workbench.js";
import { remote } from "./connection.js";
import { keep } from "./history.js";
import { analysis, readAnalysis } from "./results/request.js";

export const survey = signal<SurveyInfo>();
export const draft = signal(EMPTY_DRAFT);
export const written = computed(() => schemeOf(draft.value));
/** The variables whose answers the editor lists. */
export const variables = computed(() => [...new Set(draft.value.lists.map(({ variable }) => variable))]);
/** The survey that was opened as the example. */
export const exampleSurvey = signal<SurveyInfo>();
export const isExample = computed(() => exampleSurvey.value === survey.value);
/** The sample that the propensity step weights towards. Like the survey, it is never stored. */
export const reference = signal<ReferenceInfo>();
/** The segment that the user last chose, and the one whose targets are shown. */
export const wantedSet = signal<string | null>(null);
export const shownSet = computed(() => {
  const { sets } = draft.value;
  return (sets.find(({ name }) => name === wantedSet.value) ?? sets.at(0))?.name ?? null;
});
/** The variable whose card is to take the keyboard when it appears. */
export const justAdded = signal<string>();
/** Why the editor could not do what was last asked of it. */
export const complaint = signal("");

keep("draft", draft, readDraft);
keep("analysis", analysis, readAnalysis);

export const profiles = signal<Profiles>(new Map());
export const outcome = signal<Weighed["outcome"]>();
/** The latest comparison of caps, which lags the weights. */
export const caps = signal<{ readonly curve: CapCurve; readonly isCurrent: boolean }>();
export const isWeighing = signal(true);

export function edit(change: (draft: Draft, profiles: Profiles) => Draft): void {
  draft.value = change(draft.value, profiles.value);
}

let edits = 0;
let isRunning = false;

/** Compares caps for the latest weights. An edit stops it. */
export async function compareCaps(): Promise<void> {
  const asOf = edits;
  const curve = await remote.workbench.caps();
  if (curve && asOf === edits) caps.value = { curve, isCurrent: true };
}

let profiled: { readonly survey: unknown; readonly request: string } | undefined;

/** Lists the variables' answers again, if the survey or the way that they are made has changed. */
async function updateProfiles(): Promise<void> {
  const request = profileRequestOf(draft.peek());
  const now = { survey: survey.peek(), request: JSON.stringify(request) };
  if (now.survey === profiled?.survey && now.request === profiled?.request) return;
  const reply = await remote.editor.profiles(request);
  profiled = now;
  profiles.value = reply.failure ? new Map() : reply.value;
}

/** Weighs until the result is that of the latest edit. Edits made meanwhile are never queued, only the last is weighed. */
async function catchUp(): Promise<void> {
  isRunning = true;
  for (let asOf = -1; asOf !== edits;) {
    asOf = edits;
    const { scheme, faults } = written.peek();
    await updateProfiles();
    const weighed = await remote.workbench.weigh(scheme);
    batch(() => {
      outcome.value =
        faults.length > 0 ? { failure: { code: "invalid-input", notes: notesOf(faults) } } : weighed.outcome;
      caps.value = caps.value && { ...caps.value, isCurrent: false };
      isWeighing.value = asOf !== edits;
    });
  }
  isRunning = false;
}

effect(() => {
  const [info] = [survey.value, written.value, reference.value];
  if (!info) return;
  edits++;
  isWeighing.value = true;
  if (!isRunning) void catchUp();
});

// An edit that is undone or redone in another segment brings that segment into sight.
let lastLists = draft.peek().lists;
effect(() => {
  const [before, { lists }] = [lastLists, draft.value];
  lastLists = lists;
  const [was, is] = [new Set(before), new Set(lists)];
  const sets = new Set(
    [...before, ...lists].filter((list) => was.has(list) !== is.has(list)).map(({ set }) => set),
  );
  const [only] = sets;
  if (sets.size === 1 && only !== null) wantedSet.value = only;
});
