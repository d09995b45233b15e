import { WeightingError } from "@w/core";
import { issue, printable } from "@w/core/internal";
import type { Chunks } from "@w/io/internal";
import { type Destination, findDestination, save } from "@w/io/internal/node";
import { isatty } from "./is-terminal.js";
import type { Messages } from "./messages.js";

export function isTerminal(destination: Destination): boolean {
  return destination.kind === "descriptor" && isatty(destination.descriptor);
}

export function isStandardOutput(destination: Destination): boolean {
  return destination.kind === "descriptor" && destination.descriptor === 1;
}

export function isSamePlace(a: Destination, b: Destination): boolean {
  if (a.kind === "descriptor") return b.kind === "descriptor" && a.descriptor === b.descriptor;
  return a.kind === "file" && b.kind === "file" && a.path === b.path;
}

/** Text with its control characters escaped, other than tabs and line ends. */
async function* harmless(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true }).replace(/\r\n?/g, "\n");
    yield Buffer.from(text.replace(/[^\t\n]+/g, printable));
  }
}

/**
 * Writes output, and tells whether all of it was taken. A reader that stops early, as `head` does, has had
 * what it wanted, so that is a notice and not a failure.
 */
export async function deliver(
  destination: Destination,
  chunks: Chunks,
  messages: Messages,
): Promise<boolean> {
  if (isTerminal(destination)) messages.progress.stop();
  try {
    await save(destination, isTerminal(destination) ? harmless(chunks) : chunks);
    return true;
  } catch (error) {
    if (!(error instanceof WeightingError) || error.issues[0].issueType !== "closed-pipe") throw error;
    messages.add([
      issue(
        "notice",
        "closed-pipe",
        `The pipe on ${destination.name} was closed before all of the output was written.`,
      ),
    ]);
    return false;
  }
}

/** Writes the run's one JSON document to standard output. */
export async function printJson(value: unknown, messages: Messages): Promise<void> {
  messages.json = false;
  await deliver(findDestination("-"), [Buffer.from(`${JSON.stringify(value, null, 2)}\n`)], messages);
}
