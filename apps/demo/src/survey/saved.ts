// The user's work in the browser's storage: a few jobs, the latest first.
import { effect, signal } from "@preact/signals";
import type { Draft } from "../draft/draft.js";
import { hasInvented, storable } from "../draft/stored.js";
import { type Work, readWork, setWork, work } from "./history.js";
import { draft, isExample, survey } from "./state.js";

/** What was done with one survey in one visit. */
export interface SavedVisit {
  readonly id: string;
  /** The name of the survey's file. */
  readonly survey: string;
  /** When it was saved, in milliseconds from 1970. */
  readonly time: number;
  readonly work: Work;
}

const KEY = "weighbridge.jobs.1";
const MOST_JOBS = 10;

/** The jobs that the user may take up with the survey that is open, the likeliest first. */
export const offered = signal<readonly SavedVisit[]>([]);
export const saving = signal<"none" | "saved" | "refused" | "forgotten">("none");

const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");
const isSame = (a: Work, b: Work): boolean => JSON.stringify(a) === JSON.stringify(b);
/** Each survey that is opened starts a job of its own, so that work on it overwrites no earlier work. */
let id = newId();

function attempt<Value>(act: () => Value[]): Value[] {
  try {
    return act();
  } catch {
    return [];
  }
}

/** The stored jobs, unchecked. A browser that allows no storage has none. */
function stored(): SavedVisit[] {
  return attempt(() =>
    (JSON.parse(localStorage.getItem(KEY) ?? "[]") as (SavedVisit | null)[]).flatMap((job) => job ?? []),
  );
}

/** The stored jobs that are not damaged. */
function load(): SavedVisit[] {
  return stored().flatMap((job) =>
    attempt(() => [{ ...job, survey: job.survey.trim(), work: readWork(job.work) }]),
  );
}

function toStore(now: Work): Work {
  return now.draft ? { ...now, draft: storable(now.draft as Draft) } : now;
}

function save(now: Work, name: string): void {
  const job = { id, survey: name, time: Date.now(), work: toStore(now) };
  // The same work under another file's name is that file's job, and must outlast the edits to this one.
  const others = stored().filter(
    (each) => each.id !== id && !(each.survey === name && isSame(each.work, job.work)),
  );
  try {
    localStorage.setItem(KEY, JSON.stringify([job, ...others].slice(0, MOST_JOBS)));
    saving.value = "saved";
  } catch {
    saving.value = "refused";
  }
}

/** Starts a new job, and offers the earlier ones unless they are for the example. */
export function startJob(name: string | undefined): void {
  id = newId();
  const jobs = name === undefined ? [] : load();
  const now = toStore(work.value);
  const isInUse = jobs.some((job) => isSame(job.work, now));
  const isForFile = (job: SavedVisit): boolean => job.survey === name;
  offered.value = jobs
    .filter((job) => !isSame(job.work, now) && (isForFile(job) || !isInUse))
    .toSorted((a, b) => Number(isForFile(b)) - Number(isForFile(a)))
    .filter((job, k, all) => all.findIndex((other) => isSame(other.work, job.work)) === k);
}

export function takeUp(job: SavedVisit): void {
  offered.value = [];
  setWork(job.work);
}

/** Empties the storage. What is on the page stays, and is saved again only if it is edited. */
export function forgetEverything(): void {
  for (const key of attempt(() => Object.keys(localStorage)))
    if (key.startsWith("weighbridge")) localStorage.removeItem(key);
  offered.value = [];
  saving.value = "forgotten";
}

effect(() => {
  const [now, info] = [work.value, survey.value];
  const { lists, means, steps } = draft.peek();
  const hasTargets = lists.length + means.length > 0 || steps !== undefined;
  const isOwn = !isExample.peek() || (hasTargets && !hasInvented(draft.peek()));
  const isBegun = hasTargets || Object.keys(now).some((name) => name !== "draft");
  if (info && isOwn && isBegun) save(now, info.name);
});
