// The editor's dialogs, each of which is loaded when it is first opened.
import { signal } from "@preact/signals";
import { type FunctionComponent, type VNode, render } from "preact";
import type { PickRequest } from "./variable-picker.js";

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

/** Shows a dialog until it calls `close`, and gives what it closed with. */
export function showDialog<Result>(
  draw: (close: (result?: Result) => void) => VNode,
): Promise<Result | undefined> {
  const place = document.body.appendChild(document.createElement("div"));
  return new Promise((resolve) => {
    const close = (result?: Result): void => {
      // Closing it first hands the keyboard back to the button that opened it.
      place.querySelector("dialog")?.close();
      render(null, place);
      place.remove();
      resolve(result);
    };
    render(draw(close), place);
  });
}

/** Asks for one of the survey's variables, or several. Gives none if the user cancels. */
export async function pickVariables(request: PickRequest): Promise<readonly string[]> {
  return (await (await fetched(import("./variable-picker.js")))?.askForVariables(request)) ?? [];
}

/** A button's action, from the part of the editor that has them all. */
export function act(action: (actions: typeof import("./actions.js")) => unknown): () => void {
  return () => void fetched(import("./actions.js")).then((actions) => actions && action(actions));
}
