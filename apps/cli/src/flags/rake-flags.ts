import type { ColumnNames, RakeOptions } from "@w/schemes";
import { RAKE_OPTION_NAMES } from "@w/schemes/internal";
import type { Command, OptionValues } from "commander";
import { missingValues } from "./missing-values.js";
import { bounds, namedList, names, number, quantiles } from "./values.js";

/** Adds a flag for each option of `rake`. None has a default, since a flag overrides the scheme's own option. */
export function addRakeFlags(command: Command): Command {
  return command
    .optionsGroup("Weighting:")
    .option("--base-weight <column>", "start from these design weights")
    .option("--total <number>", "what the weights sum to (default: the rows)", number)
    .option("--bounds <low,high>", "floor and cap, as multiples of the mean weight", bounds)
    .option("--ratio-bounds <low,high>", "floor and cap, as multiples of the base weight", bounds)
    .option("--trim <low,high>", "take bounds from these quantiles, such as 0.05,0.95", quantiles)
    .option("--select <share>", "rake only on variables that are off by more, such as 0.05", number)
    .option("--merge-below <n>", "pool each level that has fewer respondents", number)
    .option("--closest", "if the targets cannot be met, come closest")
    .option("--method <name>", "raking (default) or linear")
    .option(
      "--missing <rule>",
      "for an answer that is missing or has no target: error (default), keep, exclude, unweighted or impute",
    )
    .option(
      "--missing-values <list>",
      "answers to read as missing, such as NA,-99, or income=99 for one column",
      missingValues,
    )
    .option("--empty-levels <rule>", "for a target with nobody in it: error (default) or drop")
    .option("--where <column=list>", "weight only these rows; may be repeated", namedList)
    .option("--by <column>", "rake each wave or country to the same targets; repeat to cross", names)
    .option("--household <column>", "give rows that share this value one weight; repeat to cross", names)
    .option("--reference <file>", `the sample that a scheme's "propensity" weights towards`)
    .option("--reference-weight <column>", "the reference sample's weights")
    .option("--tolerance <number>", "the largest gap allowed (default: 1e-10)", number)
    .option("--max-iterations <n>", "give up after so many (default: 1000)", number);
}

/** The options of `rake` among parsed flags. The library checks their values. */
export function rakeOptionsOf(flags: OptionValues): RakeOptions<ColumnNames> {
  return Object.fromEntries(
    Object.entries(flags).filter(([name]) => RAKE_OPTION_NAMES.some((each) => each === name)),
  );
}
