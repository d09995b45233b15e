import type { SurveyOptions } from "@w/estimate";
import type { ColumnNames } from "@w/schemes";
import { type ColumnsUsed, namesIn } from "@w/schemes/internal";
import type { Command } from "commander";
import { usageError } from "../usage-error.js";
import { names, number } from "./values.js";

/** The flags that say how the sample was drawn, and how to draw from it again. */
export type DesignFlags = Pick<
  SurveyOptions<ColumnNames>,
  "strata" | "psu" | "fpc" | "lonely" | "replicates" | "seed"
>;

/** Adds them, with the command's own help for `--replicates`. */
export function addDesignFlags(command: Command, replicatesHelp: string): Command {
  return command
    .option("--replicates <n>", replicatesHelp, number)
    .option("--seed <n>", "fixes the bootstrap and imputed answers (default: 1)", number)
    .option("--strata <column>", "the strata that the sample was drawn within; repeat to cross", names)
    .option(
      "--psu <column>",
      "the clusters that were drawn (default: households, or rows); repeat to cross",
      names,
    )
    .option("--fpc <column>", "each stratum's number of clusters in the population")
    .option("--lonely <rule>", "for a stratum with one cluster: error (default), certainty or adjust");
}

/** Those options among parsed flags. The library checks their values. */
export function designOptionsOf({ strata, psu, fpc, lonely, replicates, seed }: DesignFlags): DesignFlags {
  return { strata, psu, fpc, lonely, replicates, seed };
}

/** The variables and numbers that they name. */
export function designColumns({ strata, psu, fpc }: DesignFlags): ColumnsUsed {
  return { categorical: [strata, psu].flatMap(namesIn), numeric: namesIn(fpc) };
}

/** Refuses the flags that have no use without `needed`. The library judges `--seed`, which imputation takes too. */
export function refuseDesignFlags(flags: DesignFlags, needed: string): void {
  const given = Object.entries<unknown>(designOptionsOf(flags));
  const idle = given.find(([name, value]) => name !== "seed" && value !== undefined);
  if (idle) throw usageError(`--${idle[0]} is for ${needed}.`);
}
