/** The states that some work has been in, and the one that it is in now. */
export interface Timeline<State> {
  readonly past: readonly State[];
  readonly present: State;
  /** The states that were undone, the nearest first. */
  readonly future: readonly State[];
}

/** A timeline with a new state. One that `continues` the last edit, as a word's next letter does, is undone with it. */
export function advanced<State>(
  { past, present }: Timeline<State>,
  next: State,
  continues: boolean = false,
): Timeline<State> {
  return { past: continues ? past : [...past, present], present: next, future: [] };
}

export function undone<State>(timeline: Timeline<State>): Timeline<State> {
  const { past, present, future } = timeline;
  if (past.length === 0) return timeline;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone<State>(timeline: Timeline<State>): Timeline<State> {
  const { past, present, future } = timeline;
  if (future.length === 0) return timeline;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}

/** A timeline with each state changed, nothing to redo, and no step that now changes nothing. */
export function rewritten<State>(
  { past, present }: Timeline<State>,
  change: (state: State, isPresent: boolean) => State,
): Timeline<State> {
  const states = [...past.map((state) => change(state, false)), change(present, true)];
  const texts = states.map((state) => JSON.stringify(state));
  const distinct = states.filter((_, k) => texts[k] !== texts[k + 1]);
  return { past: distinct.slice(0, -1), present: distinct[distinct.length - 1], future: [] };
}
