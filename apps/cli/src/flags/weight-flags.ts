import type { DesignFromWeightsOptions } from "@w/estimate";
import type { Command } from "commander";
import { usageError } from "../usage-error.js";
import { flagText } from "./flag-text.js";
import { list, name, number } from "./values.js";

type ReplicateOption = NonNullable<DesignFromWeightsOptions["replicateWeights"]>;

/** The flags that name weights which the file already has. */
export interface WeightFlags {
  readonly weight?: string;
  readonly replicateWeights?: readonly string[];
  readonly replicateType?: ReplicateOption["type"];
  readonly replicateScale?: readonly string[];
  readonly replicateRho?: number;
}

const DETAILS = ["replicateType", "replicateScale", "replicateRho"] as const;

/** The flag for each member of the option `replicateWeights`. */
export const WEIGHT_FLAG_NAMES: Readonly<Record<string, string>> = {
  "replicateWeights.columns": "replicateWeights",
  "replicateWeights.type": "replicateType",
  "replicateWeights.scale": "replicateScale",
  "replicateWeights.rho": "replicateRho",
};

export function addWeightFlags(command: Command): Command {
  return command
    .optionsGroup("Weights that the file already has, in place of --targets:")
    .option("--weight <column>", "the final weights (default: an SPSS file's declared weight)", name)
    .option("--replicate-weights <prefix>", "its replicate weights: a prefix, or a list of columns", list)
    .option("--replicate-type <name>", "how they were made: bootstrap, brr, fay, jackknife or sdr")
    .option("--replicate-rho <number>", "Fay's coefficient, such as 0.5", number)
    .option("--replicate-scale <list>", "in place of a type, the scale of all or of each", list);
}

/** Refuses these flags beside `--targets`. */
export function refuseWeightFlags(flags: WeightFlags): void {
  const given = (["weight", "replicateWeights", ...DETAILS] as const).find(
    (each) => flags[each] !== undefined,
  );
  if (given === undefined) return;
  const remedy = given === "weight" ? " To start the raking from that column, give it to --base-weight." : "";
  throw usageError(
    `${flagText(given, undefined)} takes weights from the file, and --targets makes new ones. Leave one of them out.${remedy}`,
  );
}

/** The option `replicateWeights` among parsed flags. The library checks its members. */
export function replicateOptionOf(flags: WeightFlags): ReplicateOption | undefined {
  const { replicateWeights: columns, replicateType: type, replicateRho: rho } = flags;
  if (columns === undefined) {
    const idle = DETAILS.find((each) => flags[each] !== undefined);
    if (idle)
      throw usageError(`${flagText(idle, undefined)} needs --replicate-weights, to name their columns.`);
    return undefined;
  }
  const scales = flags.replicateScale?.map(number) as number[] | undefined;
  return {
    columns: columns.length === 1 ? columns[0] : columns,
    scale: scales?.length === 1 ? scales[0] : scales,
    type,
    rho,
  };
}
