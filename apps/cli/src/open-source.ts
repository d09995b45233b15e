import { type PathSource, openPath } from "@w/io/internal/node";
import { isatty } from "./is-terminal.js";
import type { Messages } from "./messages.js";
import { usageError } from "./usage-error.js";

/** Opens a path, or standard input for "-". */
export function openSource(path: string, messages: Messages): Promise<PathSource | undefined> {
  return messages.attempt({}, async () => {
    if (path === "-" && isatty(0))
      throw usageError('"-" stands for standard input, but nothing is piped in.');
    return messages.progress.watch(await openPath(path));
  });
}
