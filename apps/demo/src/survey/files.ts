import { batch, computed, signal } from "@preact/signals";
import type { ControlName } from "../draft/controls.js";
import { type Draft, EMPTY_DRAFT } from "../draft/draft.js";
import type { Note } from "../draft/note.js";
import { remote } from "./connection.js";
import { caps, draft, outcome, survey, variables } from "./state.js";

/** Overrides for what is detected in a file, as their controls hold them. */
export type Overrides = Readonly<Partial<Record<ControlName, string>>>;

/** The file that was last chosen, and how reading it went. */
export interface Reading {
  readonly file: File;
  readonly overrides: Overrides;
  readonly status: "reading" | "read" | "refused";
  readonly notes: readonly Note[];
}

export const surveyReading = signal<Reading>();
export const targetsReading = signal<Reading>();
/** The draft that a file or a button last replaced, and what replaced it. */
export const replaced = signal<{ readonly before: Draft; readonly after: Draft }>();

const exampleSurvey = signal<unknown>();
export const isExample = computed(() => exampleSurvey.value === survey.value);
let exampleDraft: Draft | undefined;

/** What the user has typed. The example's own targets are not theirs, and must not carry over to their survey. */
function ownDraft(): Draft {
  const now = draft.value;
  const isUntouched = now.lists.length > 0 && now.lists.every((list) => exampleDraft?.lists.includes(list));
  return isUntouched ? { ...EMPTY_DRAFT, settings: now.settings } : now;
}

function optionsOf(overrides: Overrides): Record<string, unknown> {
  const given = Object.entries(overrides).filter(([, text]) => text !== "");
  return Object.fromEntries(
    given.map(([name, text]) => [name, /Rows?$/.test(name) && /^\d+$/.test(text) ? Number(text) : text]),
  );
}

/** Replaces the whole draft, in a way that can be undone. */
export function replaceDraft(after: Draft): void {
  const before = ownDraft();
  batch(() => {
    replaced.value = before.lists.length > 0 ? { before, after } : undefined;
    draft.value = after;
  });
}

/** Opens a survey, keeping what has been typed. A file that is refused changes nothing. */
export async function openSurvey(file: File, overrides: Overrides = {}, isOurs = false): Promise<void> {
  const reading = { file, overrides, status: "reading", notes: [] } as const;
  surveyReading.value = reading;
  const reply = await remote.workbench.open(file, optionsOf(overrides), variables.value);
  batch(() => {
    if (surveyReading.value === reading) {
      const { notes } = reply.failure ?? reply.value;
      surveyReading.value = { ...reading, status: reply.failure ? "refused" : "read", notes };
    }
    if (reply.failure) return;
    if (isOurs) exampleSurvey.value = reply.value;
    else draft.value = ownDraft();
    outcome.value = caps.value = undefined;
    survey.value = reply.value;
  });
}

/** Replaces the targets with a file's. Settings that the file does not give stay as they are. */
export async function openTargets(file: File, overrides: Overrides = {}): Promise<boolean> {
  const reply = await remote.workbench.readTargets(file, optionsOf(overrides));
  const { notes } = reply.failure ?? reply.value;
  targetsReading.value = { file, overrides, status: reply.failure ? "refused" : "read", notes };
  if (reply.failure) return false;
  replaceDraft({
    ...reply.value.draft,
    settings: { ...draft.value.settings, ...reply.value.draft.settings },
  });
  return true;
}

export function pasteTargets(text: string): Promise<boolean> {
  return openTargets(new File([text], "pasted table"));
}

export async function openExample(): Promise<void> {
  const files = await remote.example();
  const reply = await remote.workbench.readTargets(files.targets, {});
  if (reply.failure) return;
  const example = { ...reply.value.draft, settings: EMPTY_DRAFT.settings };
  replaceDraft(example);
  exampleDraft = example;
  targetsReading.value = undefined;
  await openSurvey(files.survey, {}, true);
}
