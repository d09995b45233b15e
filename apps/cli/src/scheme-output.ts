import { quote, viewTable } from "@w/core/internal";
import { extensionOf } from "@w/io/internal";
import { type Destination, findDestination } from "@w/io/internal/node";
import type { RakeResult } from "@w/rim";
import { planRaking, settledScheme } from "@w/rim/internal";
import type { Inputs, Job } from "./load.js";
import type { Messages } from "./messages.js";
import { deliver, isSamePlace } from "./output.js";
import { usageError } from "./usage-error.js";

/** Where `--save-scheme` writes, and in what format. */
interface SchemePlan {
  readonly destination: Destination;
  readonly format: "json" | "yaml";
}

/** Checks where the scheme goes before the work starts, beside the `others` that the command writes to. */
export function planScheme(
  { sources }: Inputs,
  path: string | undefined,
  others: readonly (Destination | undefined)[],
  messages: Messages,
): Promise<SchemePlan | undefined> {
  return messages.attempt({}, (): SchemePlan | undefined => {
    if (path === undefined) return undefined;
    const extension = extensionOf(path);
    if (!["json", "yaml", "yml"].includes(extension))
      throw usageError(
        `--save-scheme writes JSON or YAML, so end its name in .json or .yaml, unlike ${quote(path)}.`,
      );
    const destination = findDestination(path, sources);
    if (others.some((other) => other && isSamePlace(destination, other)))
      throw usageError(
        `The scheme and the other output cannot both go to ${destination.name}. Give --save-scheme a file of its own.`,
      );
    return { destination, format: extension === "json" ? "json" : "yaml" };
  });
}

/** Writes the scheme that gives a result's weights with no flags and no choosing. */
export async function saveScheme(
  { destination, format }: SchemePlan,
  { table, scheme, options }: Job,
  { choices }: RakeResult,
  messages: Messages,
): Promise<void> {
  const settled = choices?.scheme ?? settledScheme(planRaking(viewTable(table), scheme, options));
  const { writeDocument } = await import("@w/io/internal/reference");
  await deliver(destination, [await writeDocument(settled, format)], messages);
}
