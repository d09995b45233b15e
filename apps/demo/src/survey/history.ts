// Undo and redo, for every signal that is handed to `keep`.
import { type Signal, batch, computed, effect, signal } from "@preact/signals";
import { type Timeline, advanced, redone, rewritten, undone } from "../draft/timeline.js";

/** The user's work: each kept value by its name. One that is absent has its first value. */
export type Work = Readonly<Record<string, unknown>>;

interface Kept {
  readonly value: Signal<unknown>;
  readonly first: unknown;
  readonly read: (stored: unknown) => unknown;
}

const kept = signal<ReadonlyMap<string, Kept>>(new Map());
const timeline = signal<Timeline<Work>>({ past: [], present: {}, future: [] });

export const work = computed(() => timeline.value.present);
export const canUndo = computed(() => timeline.value.past.length > 0);
export const canRedo = computed(() => timeline.value.future.length > 0);

/**
 * Puts a signal in the history and in the browser's storage. Its values must be JSON, and hold nothing of any respondent.
 * @param read Makes a sound value of whatever was stored, or throws.
 */
export function keep<Value>(name: string, value: Signal<Value>, read: (stored: unknown) => Value): void {
  kept.value = new Map(kept.value).set(name, { value, first: value.peek(), read });
}

/** Work from storage, checked. Throws if it is damaged. */
export function readWork(stored: Work): Work {
  const known = [...kept.value].filter(([name]) => name in stored);
  return Object.fromEntries(known.map(([name, { read }]) => [name, read(stored[name])]));
}

/** Replaces all the work, as one edit. */
export function setWork(next: Work): void {
  batch(() => {
    for (const [name, { value, first }] of kept.value) value.value = next[name] ?? first;
  });
}

/** The box that is being typed in during this event, and the one that made the last edit. */
let typingIn: EventTarget | null = null;
let lastTypedIn: EventTarget | null = null;
/** Boxes, such as a search, whose text is no part of the work. The browser's own undo serves them. */
const apart = new WeakSet<EventTarget>();

function travel(move: (now: Timeline<Work>) => Timeline<Work>): void {
  lastTypedIn = null;
  batch(() => {
    timeline.value = move(timeline.value);
    setWork(timeline.value.present);
  });
}

export function undo(): void {
  travel(undone);
}

export function redo(): void {
  travel(redone);
}

/** Changes the work and all that undoing could bring back. */
export function rewriteHistory(change: (work: Work, isPresent: boolean) => Work): void {
  travel((now) => rewritten(now, change));
}

/** Starts the history afresh from some work. */
export function startHistory(present: Work): void {
  travel(() => ({ past: [], present, future: [] }));
}

/** Undoes on Ctrl+Z or ⌘Z, and redoes with Shift or on Ctrl+Y. */
export function onHistoryKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const isOurs = key === "z" ? event.ctrlKey || event.metaKey : key === "y" && event.ctrlKey;
  if (!isOurs || event.altKey || document.querySelector("dialog[open]")) return;
  if (event.target && apart.has(event.target)) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

effect(() => {
  const changed = [...kept.value].filter(([, { value, first }]) => value.value !== first);
  const next: Work = Object.fromEntries(changed.map(([name, { value }]) => [name, value.value]));
  const now = timeline.peek();
  if ([...kept.value].every(([name, { value, first }]) => value.value === (now.present[name] ?? first)))
    return;
  timeline.value = advanced(now, next, typingIn !== null && typingIn === lastTypedIn);
  if (typingIn) apart.delete(typingIn);
  lastTypedIn = typingIn;
});

addEventListener(
  "input",
  ({ target }) => {
    const isText = target instanceof HTMLElement && target.matches("textarea, [type=text], [type=search]");
    typingIn = isText ? target : null;
    if (typingIn) apart.add(typingIn);
  },
  { capture: true },
);
addEventListener("input", () => (typingIn = null));
addEventListener("focusin", () => (lastTypedIn = null));
