import { issue, quote } from "@w/core/internal";
import { type RakeResult, rake } from "@w/rim";
import { type DesignFlags, designOptionsOf, refuseDesignFlags } from "./flags/design-flags.js";
import type { Job } from "./load.js";
import type { Messages } from "./messages.js";
import { usageError } from "./usage-error.js";
import type { OutputFlags } from "./weighted-output.js";

interface ReplicateOutputFlags extends DesignFlags, OutputFlags {
  readonly weightColumn: string;
  readonly column?: string;
}

function nameOf({ weightColumn }: ReplicateOutputFlags, replicate: number): string {
  return `${weightColumn}_rep${replicate}`;
}

/** The names of the columns that `--replicates` adds. There are none for a number that the library will refuse. */
export async function replicateNames(flags: ReplicateOutputFlags): Promise<string[]> {
  const { replicates, json, output } = flags;
  if (replicates === undefined) {
    if (flags.column === undefined) refuseDesignFlags(flags, "replicate weights, so it needs --replicates");
    return [];
  }
  if (json && output === undefined)
    throw usageError("With --json, the columns of --replicates need a file. Give -o its name.");
  const { isReplicateCount } = await import("@w/estimate/internal");
  return Array.from({ length: isReplicateCount(replicates) ? replicates : 0 }, (_, r) =>
    nameOf(flags, r + 1),
  );
}

/** Rakes and, if `--replicates` asks, draws the bootstrap's weights too. */
export async function rakeWithReplicates(
  { table, scheme, options, file }: Job,
  flags: ReplicateOutputFlags,
  messages: Messages,
): Promise<RakeResult & { readonly replicates: readonly Float64Array[] }> {
  if (flags.replicates === undefined) return { ...rake(table, scheme, options), replicates: [] };
  const { surveyDesign } = await import("@w/estimate");
  const survey = surveyDesign(table, scheme, {
    ...options,
    ...designOptionsOf(flags),
    variance: "bootstrap",
  });
  messages.progress.begin("Raking the replicates");
  const { weights, issues } = survey.replicateWeights();
  const next = nameOf(flags, weights.length + 1);
  if (file.names.includes(next)) {
    const details = `The data already has the column ${quote(next)}, which is not one of these replicates. Remove such columns before you use the others.`;
    messages.add([issue("warning", "stale-replicates", details)]);
  }
  return { ...survey.raked, issues: [...survey.issues, ...issues], replicates: weights };
}

/** A sentence, with a space before it, on where the replicates were written; or nothing if there are none. */
export function replicatesText(names: readonly string[]): string {
  return names.length > 0 ? ` The replicates are in ${quote(names[0])} to ${quote(names.at(-1))}.` : "";
}
