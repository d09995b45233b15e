import type { ChoiceComparison } from "@w/estimate";
import { hasValueLabels } from "@w/io/internal";
import { type Command, Option } from "commander";
import { type DesignFlags, designColumns, designOptionsOf } from "./flags/design-flags.js";
import { list, name } from "./flags/values.js";
import { type Inputs, type Job, readJob } from "./load.js";
import type { Messages } from "./messages.js";
import { alignColumns, label } from "./print/columns.js";
import { paint, wrap } from "./print/terminal.js";
import { usageError } from "./usage-error.js";

/** The flags that ask what the choices did to an estimate. */
export interface CompareFlags extends DesignFlags {
  readonly column?: string;
  readonly statistic?: "mean" | "shares";
  readonly level?: readonly string[];
}

const MOST_LEVELS = 4;

/** Adds them, with the command's own help for `--column`. */
export function addCompareFlags(command: Command, columnHelp: string): Command {
  return command
    .option("--column <name>", columnHelp, name)
    .addOption(
      new Option("--statistic <name>", "by default the mean of numbers, and the shares of levels").choices([
        "mean",
        "shares",
      ]),
    )
    .option("--level <list>", "compare one share, of these levels together", list);
}

/** Reads the survey with its design and any `--column`, as numbers or as levels, whichever it calls for. */
export async function readComparedJob(
  inputs: Inputs,
  flags: CompareFlags,
  messages: Messages,
): Promise<Job | undefined> {
  const { column, statistic, level } = flags;
  const design = designColumns(flags);
  if (column === undefined) {
    if (statistic ?? level)
      throw usageError(`--${level ? "level" : "statistic"} needs --column, to name what to estimate.`);
    return readJob(inputs, messages, design);
  }
  const readAs = (kind: "categorical" | "numeric"): Promise<Job | undefined> =>
    readJob(inputs, messages, { ...design, [kind]: [...design[kind], column] });
  if (level !== undefined || statistic === "shares" || hasValueLabels(inputs.file?.format))
    return readAs("categorical");
  const job = await readAs("numeric");
  if (!job || statistic) return job;
  const { defaultStatistic } = await import("@w/estimate/internal");
  return defaultStatistic(job, column) === "mean" ? job : readAs("categorical");
}

/** What the choices did to `--column`, if that was given. */
export async function compare(
  job: Job,
  flags: CompareFlags,
  messages: Messages,
): Promise<ChoiceComparison | undefined> {
  const { column, statistic, level, replicates } = flags;
  if (column === undefined) return undefined;
  messages.progress.begin("Comparing the choices");
  const { compareChoices } = await import("@w/estimate");
  const variance = replicates === undefined ? undefined : "bootstrap";
  const comparison = await messages.attempt(job.origin, () =>
    compareChoices(job.table, job.scheme, column, {
      ...job.options,
      ...designOptionsOf(flags),
      variance,
      statistic,
      level,
    }),
  );
  messages.add(comparison?.rows.find(({ kind }) => kind === "weighted")?.issues ?? [], job.origin);
  return comparison;
}

/** The comparison as a table. */
export async function comparisonText(comparison: ChoiceComparison): Promise<string> {
  const { comparisonCaption, comparisonTable } = await import("@w/report/internal");
  const { head, rows } = comparisonTable(comparison, MOST_LEVELS);
  const [heading, ...lines] = alignColumns(
    [head, ...rows.map(({ cells }) => cells)].map((cells) => cells.map(label)),
  );
  const title = `What the choices did to ${label(comparison.column)}`;
  return [
    paint("bold", title),
    paint("bold", heading),
    ...lines,
    wrap(comparisonCaption(comparison, MOST_LEVELS)),
    "",
  ].join("\n");
}
