import type { Issue } from "@w/core";
import { issue } from "@w/core/internal";
import type { FormatName } from "@w/io";
import {
  type AddedColumn,
  type DataFile,
  extensionOf,
  findReplaced,
  formatOfOutput,
  isTextFormat,
  textFormatFor,
  writeFile,
} from "@w/io/internal";
import { type Destination, findDestination } from "@w/io/internal/node";
import type { Inputs } from "./load.js";
import type { Messages } from "./messages.js";
import { deliver, isStandardOutput, isTerminal } from "./output.js";
import { usageError } from "./usage-error.js";

/** The flags that say where the weighted data goes. */
export interface OutputFlags {
  readonly output?: string;
  readonly outputFormat?: FormatName;
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

/** Where and how the weighted data is to be written. */
export interface OutputPlan {
  readonly file: DataFile;
  readonly destination: Destination;
  readonly format: FormatName;
  readonly extension: string;
  readonly columns: readonly Omit<AddedColumn, "values">[];
}

/** Checks all that can be checked about the output before the work starts. With `--json` alone there is none. */
export async function planOutput(
  { file, sources }: Inputs,
  names: readonly string[],
  flags: OutputFlags,
  messages: Messages,
): Promise<OutputPlan | undefined> {
  const { output = "-", outputFormat, overwrite = false, json } = flags;
  if (json && flags.output === undefined) {
    if (outputFormat ?? overwrite)
      throw usageError("With --json, data is written only if -o names a file for it.");
    if (names[0] !== "weights") {
      const details =
        "--weight-column has no effect: with --json, data is written only if -o names a file for it.";
      messages.add([issue("warning", "unused-option", details)]);
    }
    return undefined;
  }
  const destination = await messages.attempt({}, () => findDestination(output, sources));
  const asked = await messages.attempt(
    { flags: { format: "outputFormat" } },
    () => outputFormat ?? formatOfOutput(output),
  );
  const replaced = file && (await messages.attempt({}, () => findReplaced(file, names, overwrite)));
  if (!file || !destination || !replaced) return undefined;
  const format = asked ?? textFormatFor(file);
  if (json && isStandardOutput(destination))
    throw usageError("--json and the data cannot both go to standard output. Give -o a file's name.");
  if (isTerminal(destination) && !isTextFormat(format))
    throw usageError(`A terminal cannot show ${format}. Give -o a file's name.`);
  const columns = names.map((name, k) => ({ name, replaces: replaced[k] }));
  return { file, destination, format, extension: extensionOf(output), columns };
}

/** Writes the data with one array of values for each planned column, and tells whether all of it was taken. */
export async function writeOutput(
  { file, destination, format, extension, columns }: OutputPlan,
  values: readonly Float64Array[],
  messages: Messages,
): Promise<boolean> {
  const issues: Issue[] = [];
  const added = columns.map((column, k) => ({ ...column, values: values[k] }));
  messages.progress.begin("Writing");
  const whole = await deliver(
    destination,
    writeFile(file, added, format, { extension, issues, fleeting: true }),
    messages,
  );
  messages.add(issues);
  return whole;
}
