import type { Command, OptionValues } from "commander";
import { addDataFlags, addTargetsFlags } from "./file-flags.js";
import { addRakeFlags } from "./rake-flags.js";
import { names } from "./values.js";

/** The parsed flags of a command that takes a survey and its targets. */
export interface SurveyFlags extends OptionValues {
  readonly targets: readonly string[];
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** Adds what every command on a survey and its targets takes. `own` adds the command's flags, which come first in its help. */
export function addSurveyFlags(command: Command, own: (command: Command) => void = () => undefined): Command {
  command
    .usage("DATA --targets FILE [options]")
    .argument(
      "<DATA>",
      "the survey: CSV, TSV, JSON, JSON Lines, xlsx, SPSS, Stata, Parquet or Arrow, plain, gzipped or zipped; - is standard input",
    )
    .requiredOption(
      "-t, --targets <file>",
      "a scheme in JSON or YAML, or a long table; several are combined",
      names,
    );
  own(command);
  command
    .option("--json", "put the results on standard output, as JSON")
    .option("-q, --quiet", "show only warnings and errors");
  return addTargetsFlags(addDataFlags(addRakeFlags(command)));
}
