import { fetched } from "../../ui/lazy.js";

/** A button's action, from the part of the editor that has them all. */
export function act(action: (actions: typeof import("./actions.js")) => unknown): () => void {
  return () => void fetched(import("./actions.js")).then((actions) => actions && action(actions));
}
