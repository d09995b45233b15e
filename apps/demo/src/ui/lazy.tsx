// Parts of the app that are fetched when they are first used.
import { signal } from "@preact/signals";
import type { FunctionComponent, VNode } from "preact";

const isIncomplete = signal(false);

/** A part of the app, or nothing if it cannot be fetched, in which case `NotFetched` says so. */
export async function fetched<Module>(loading: Promise<Module>): Promise<Module | undefined> {
  try {
    return await loading;
  } catch {
    isIncomplete.value = true;
    return undefined;
  }
}

/** A component that is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props>>();
  let isAsked = false;
  return (props) => {
    if (!isAsked) void fetched(load()).then((component) => (loaded.value = component));
    isAsked = true;
    const Loaded = loaded.value;
    return Loaded ? <Loaded {...props} /> : null;
  };
}

/** Stays in sight once any part could not be fetched. */
export function NotFetched(): VNode | null {
  if (!isIncomplete.value) return null;
  return (
    <div class="refusal not-fetched" role="alert">
      <strong>A part of the app could not be fetched, so check your connection.</strong>
      <button
        onClick={() => {
          location.reload();
        }}
      >
        Reload the page
      </button>
    </div>
  );
}
