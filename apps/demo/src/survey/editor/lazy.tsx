// Parts of the editor that are loaded when they are first used.
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";

/** Whether a part of the editor could not be fetched. */
export const isIncomplete = signal(false);

/** A part of the editor, or nothing if it cannot be fetched, in which case the page says so. */
export async function fetched<Module>(loading: Promise<Module>): Promise<Module | undefined> {
  try {
    return await loading;
  } catch {
    isIncomplete.value = true;
    return undefined;
  }
}

/** A component that is loaded when it is first shown. */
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
