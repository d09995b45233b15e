import { batch, signal } from "@preact/signals";
import type { ControlName } from "../draft/controls.js";
import { type Draft, EMPTY_DRAFT } from "../draft/draft.js";
import type { LoadedDraft } from "../draft/from-scheme.js";
import type { Note } from "../draft/note.js";
import { hasInvented, markedInvented, withoutInvented } from "../draft/stored.js";
import { remote } from "./connection.js";
import { fetched } from "../ui/lazy.js";
import { type Work, rewriteHistory, setWork, startHistory } from "./history.js";
import { startJob } from "./saved.js";
import { caps, draft, exampleSurvey, isExample, outcome, survey, variables } from "./state.js";

/** Overrides for what is detected in a file, as their controls hold them. */
export type Overrides = Readonly<Partial<Record<ControlName, string>>>;

/** The file that was last chosen, and how reading it went. */
export interface ChosenFile {
  readonly file: File;
  readonly overrides: Overrides;
  readonly status: "reading" | "read" | "refused";
  readonly notes: readonly Note[];
  /** Whether the user said that it is a published table. */
  readonly isCensus?: boolean;
}

export const surveyReading = signal<ChosenFile>();
export const targetsReading = signal<ChosenFile>();

function optionsOf(overrides: Overrides): Record<string, unknown> {
  const given = Object.entries(overrides).filter(([, text]) => text !== "");
  return Object.fromEntries(
    given.map(([name, text]) => [name, /Rows?$/.test(name) && /^\d+$/.test(text) ? Number(text) : text]),
  );
}

/** The user's own part of some work. What was asked of the example's columns goes with its targets. */
function ownWork(work: Work, isPresent: boolean): Work {
  const now = (work.draft ?? EMPTY_DRAFT) as Draft;
  return { ...(!isPresent && !hasInvented(now) && work), draft: withoutInvented(now) };
}

/** Opens a survey, keeping what has been typed, or the example with its own draft. A refused file changes nothing. */
export async function openSurvey(file: File, overrides: Overrides = {}, example?: Draft): Promise<void> {
  const reading = { file, overrides, status: "reading", notes: [] } as const;
  surveyReading.value = reading;
  const wanted = example?.lists.map(({ variable }) => variable) ?? variables.value;
  const reply = await remote.workbench.open(file, optionsOf(overrides), wanted);
  batch(() => {
    if (surveyReading.value === reading) {
      const { notes } = reply.failure ?? reply.value;
      surveyReading.value = { ...reading, status: reply.failure ? "refused" : "read", notes };
    }
    if (reply.failure) return;
    if (example) {
      (survey.value ? setWork : startHistory)({ draft: example });
      exampleSurvey.value = reply.value;
      targetsReading.value = undefined;
    } else if (isExample.value) rewriteHistory(ownWork);
    outcome.value = caps.value = undefined;
    survey.value = reply.value;
    startJob(example ? undefined : file.name);
  });
}

/** Whether a file's targets are all for variables that the survey lacks. */
function isForeign({ lists, derive }: LoadedDraft): boolean {
  const columns = survey.value?.columns ?? [];
  const own = lists.filter(({ set }) => set !== null || lists.every((list) => list.set === null));
  return own.length > 0 && !own.some(({ variable }) => columns.includes(variable) || variable in derive);
}

/**
 * Replaces the targets with a file's. Settings that the file does not give stay as they are. A table that
 * crosses two variables becomes a grid, and a census download opens for the user to choose from.
 * @param pasted The file's text, if it came from the clipboard.
 */
export async function openTargets(file: File, overrides: Overrides = {}, pasted?: string): Promise<boolean> {
  const options = optionsOf(overrides);
  targetsReading.value = { file, overrides, status: "reading", notes: [] };
  const reply = await remote.workbench.readTargets(file, options);
  const loaded = reply.failure ? undefined : reply.value.draft;
  const others = !loaded || isForeign(loaded) ? await fetched(import("./other-tables.js")) : undefined;
  const isTaken = await others?.openOtherTable(file, options, loaded, pasted);
  const { notes } = reply.failure ?? reply.value;
  const status = loaded ? "read" : "refused";
  targetsReading.value = isTaken === undefined ? { file, overrides, status, notes } : undefined;
  if (isTaken !== undefined || !loaded) return isTaken ?? false;
  draft.value = { ...loaded, settings: { ...draft.value.settings, ...loaded.settings } };
  return true;
}

/** Opens a file as a published table, whatever it looks like. */
export async function openCensusTable(file: File, overrides: Overrides = {}): Promise<void> {
  const reading = { file, overrides, isCensus: true, status: "reading", notes: [] } as const;
  targetsReading.value = reading;
  const opened = await (
    await fetched(import("./other-tables.js"))
  )?.openCensus(file, optionsOf(overrides), true);
  targetsReading.value =
    typeof opened === "object" ? { ...reading, status: "refused", notes: opened } : undefined;
}

export function pasteTargets(text: string): Promise<boolean> {
  return openTargets(new File([text], "pasted table"), {}, text);
}

export async function openExample(): Promise<void> {
  const files = await remote.example();
  const reply = await remote.workbench.readTargets(files.targets, {});
  if (reply.failure) return;
  await openSurvey(
    files.survey,
    {},
    markedInvented({ ...reply.value.draft, settings: EMPTY_DRAFT.settings }),
  );
}
