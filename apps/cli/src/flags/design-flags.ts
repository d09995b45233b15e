import type { SurveyOptions } from "@w/estimate";
import type { ColumnNames } from "@w/schemes";
import { namesIn } from "@w/schemes/internal";
import type { Command } from "commander";
import { names, number } from "./values.js";

/** The flags that say how the sample was drawn, and how to draw from it again. */
export type DesignFlags = Pick<SurveyOptions<ColumnNames>, "strata" | "psu" | "replicates" | "seed">;

/** Adds them, with the command's own help for `--replicates`. */
export function addDesignFlags(command: Command, replicatesHelp: string): Command {
  return command
    .option("--replicates <n>", replicatesHelp, number)
    .option("--seed <n>", "fixes the bootstrap's draws (default: 1)", number)
    .option("--strata <column>", "the strata that the sample was drawn within; repeat to cross", names)
    .option(
      "--psu <column>",
      "the clusters that were drawn (default: households, or rows); repeat to cross",
      names,
    );
}

/** Those options among parsed flags. The library checks their values. */
export function designOptionsOf({ strata, psu, replicates, seed }: DesignFlags): DesignFlags {
  return { strata, psu, replicates, seed };
}

/** The variables that they name. */
export function designColumns({ strata, psu }: DesignFlags): string[] {
  return [strata, psu].flatMap(namesIn);
}
