import { type Command, Option } from "commander";
import { type Lists, list, name, namedList, names, number, pair } from "../flags/values.js";
import type { AnalysisFlags } from "../open-design.js";
import { usageError } from "../usage-error.js";

const STATISTICS = ["mean", "median", "total", "shares", "count"] as const;

/** The parsed flags of `weigh estimate`. */
export interface EstimateFlags extends AnalysisFlags {
  readonly column: readonly string[];
  readonly statistic?: (typeof STATISTICS)[number];
  readonly level?: readonly string[];
  readonly quantile?: readonly string[];
  readonly per?: string;
  readonly lead?: readonly string[];
  readonly split?: readonly string[];
  readonly compare?: boolean;
  readonly independence?: boolean;
  readonly within?: Lists;
  readonly confidence: number;
}

/** Adds the flags that say what to estimate. */
export function addEstimateFlags(command: Command): void {
  command
    .requiredOption("--column <name>", "what to estimate; may be repeated", names)
    .addOption(
      new Option("--statistic <name>", "by default the mean of numbers, and the shares of levels").choices(
        STATISTICS,
      ),
    )
    .option("--level <list>", "give one share or count, of these levels together", list)
    .option("--quantile <list>", "give these quantiles, such as 0.25,0.5,0.75", list)
    .option("--per <column>", "give the ratio of its total to this column's", name)
    .option("--lead <a,b>", "give the share of one level less that of another", pair)
    .option("--split <column>", "estimate within each of its levels; repeat to cross", names)
    .option("--compare", "give the difference between each two levels of --split")
    .option("--independence", "test whether the answers are independent of --split")
    .option("--within <column=list>", "keep to these rows, after weighting; may be repeated", namedList)
    .option("--confidence <share>", "the intervals' coverage", number, 0.95);
}

/** Each flag that settles what is estimated, with what it does and the statistics that it goes with. */
const CHOICES = [
  ["level", "picks a share", ["shares", "count"]],
  ["lead", "compares two shares", ["shares"]],
  ["quantile", "gives quantiles", []],
  ["per", "gives a ratio", []],
  ["independence", "tests the shares of all the levels", ["shares", "count"]],
] as const;

/** Refuses flags that do not go together. */
export function checkEstimateFlags(flags: EstimateFlags): void {
  const { statistic, lead, quantile, split } = flags;
  const given = CHOICES.filter(([flag]) => flags[flag] !== undefined);
  for (const [flag, effect, statistics] of given) {
    const other = given.find(([each]) => each !== flag)?.[0];
    const isAtOdds = statistic !== undefined && !statistics.some((each) => each === statistic);
    if (isAtOdds || other)
      throw usageError(`--${flag} ${effect}, so it does not go with --${other ?? `statistic ${statistic}`}.`);
  }
  if (lead && (lead.length !== 2 || lead[0] === lead[1]))
    throw usageError("--lead needs two different levels, as in --lead Yes,No.");
  if (quantile?.length === 0) throw usageError("--quantile needs a share, as in --quantile 0.5.");
  for (const flag of ["compare", "independence"] as const)
    if (flags[flag] && !split) throw usageError(`--${flag} needs groups, so name their column with --split.`);
}
