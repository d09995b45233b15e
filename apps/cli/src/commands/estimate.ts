import { hasValueLabels } from "@w/io/internal";
import { type EstimateRequest, SMALL_BASE, estimateFigures } from "@w/estimate/internal";
import { findDestination } from "@w/io/internal/node";
import { type Command, Option } from "commander";
import { examples } from "../command.js";
import { defaultStatistic } from "../default-statistic.js";
import { type Lists, list, namedList, names, number } from "../flags/values.js";
import type { Messages } from "../messages.js";
import {
  type AnalysisFlags,
  type DesignData,
  type DesignSource,
  addAnalysisFlags,
  openDesign,
} from "../open-design.js";
import { deliver, printJson } from "../output.js";
import { type Answer, estimatesText } from "../print/estimates.js";
import { verdictText } from "../print/verdict.js";
import { usageError } from "../usage-error.js";

interface EstimateCommandFlags extends AnalysisFlags {
  readonly column: readonly string[];
  readonly statistic?: "mean" | "total" | "shares";
  readonly level?: readonly string[];
  readonly split?: readonly string[];
  readonly within?: Lists;
  readonly confidence: number;
}

/** What to ask of each column, and the data to answer from. Unless a flag settles that, the columns are looked at first. */
async function readRequests(
  source: DesignSource,
  flags: EstimateCommandFlags,
): Promise<{ job: DesignData; requests: EstimateRequest[] } | undefined> {
  const { column: columns, statistic, level, split } = flags;
  const picking = [...Object.keys(flags.within ?? {}), ...(split ?? [])];
  const readWith = (
    variables: readonly string[],
    numeric: readonly string[],
  ): Promise<DesignData | undefined> => source.read({ categorical: [...variables, ...picking], numeric });
  // SPSS and Stata numbers need no parsing, and only as levels do they come with their labels.
  const areLevels = level !== undefined || statistic === "shares" || hasValueLabels(source.file?.format);
  const first = await readWith(areLevels ? columns : [], areLevels ? [] : columns);
  if (!first) return undefined;
  const requests = columns.map((column): EstimateRequest => ({
    column,
    ...(split !== undefined && { split }),
    ...(level ? { kind: "proportion", level } : { kind: statistic ?? defaultStatistic(first, column) }),
  }));
  const [variables, numbers] = [true, false].map((isShares) =>
    columns.filter((_, k) => (requests[k].kind === "shares") === isShares),
  );
  const job = areLevels || variables.length === 0 ? first : await readWith(variables, numbers);
  return job && { job, requests };
}

function recordsOf({ request: { kind, column }, figures }: Answer): object[] {
  const statistic = kind === "shares" ? "proportion" : kind;
  return figures.map(
    ({ level, split, estimate, standardError, interval, degreesOfFreedom, designEffect, n, missing }) => ({
      ...{
        column,
        statistic,
        level,
        split,
        estimate,
        standardError,
        interval,
        degreesOfFreedom,
        designEffect,
        n,
        missing,
      },
      smallBase: n < SMALL_BASE,
    }),
  );
}

async function run(path: string, flags: EstimateCommandFlags, messages: Messages): Promise<void> {
  const source = await openDesign(path, flags, messages);
  const { statistic = "shares", level, within, confidence } = flags;
  if (level && statistic !== "shares")
    throw usageError(`--level picks a share, so it does not go with --statistic ${statistic}.`);
  const read = await readRequests(source, flags);
  if (!read) return;
  const { origin } = read.job;
  const survey = await read.job.survey();
  if (!survey) return;

  messages.progress.begin("Estimating");
  const answers: Answer[] = [];
  for (const request of read.requests) {
    const figures = await messages.attempt(origin, () =>
      estimateFigures(survey, request, { within, confidence }),
    );
    if (figures) answers.push({ request, figures });
    for (const issues of new Set(figures?.map((figure) => figure.issues))) messages.add(issues, origin);
  }
  if (messages.failure) return;

  if (flags.json) {
    const { sampling, degreesOfFreedom, result } = survey;
    const about = {
      variance: sampling.variance,
      confidence,
      degreesOfFreedom,
      converged: result?.converged,
      verdict: result?.verdict,
    };
    await printJson({ ...about, estimates: answers.flatMap(recordsOf), issues: messages.all }, messages);
  } else {
    await deliver(findDestination("-"), [Buffer.from(estimatesText(answers, survey, confidence))], messages);
    const verdict = survey.result?.verdict;
    if (!verdict?.caveats.length) return;
    messages.show("warning");
    messages.say(verdictText(verdict));
  }
}

export function define(command: Command, messages: Messages): void {
  addAnalysisFlags(command, () => {
    command
      .requiredOption("--column <name>", "what to estimate; may be repeated", names)
      .addOption(
        new Option("--statistic <name>", "by default the mean of numbers, and the shares of levels").choices([
          "mean",
          "total",
          "shares",
        ]),
      )
      .option("--level <list>", "give one share, of these levels together", list)
      .option("--split <column>", "estimate within each of its levels; repeat to cross", names)
      .option("--within <column=list>", "keep to these rows, after weighting; may be repeated", namedList)
      .option("--confidence <share>", "the intervals' coverage", number, 0.95);
  })
    .usage("DATA (--targets FILE | --weight COLUMN) --column NAME [options]")
    .description("Estimates from a survey, raked to targets or with its own weights, with standard errors.")
    .addHelpText(
      "after",
      examples(
        ["Shares by region", "weigh estimate poll.csv -t targets.json --column vote --split region"],
        [
          "A mean from a clustered sample",
          "weigh estimate poll.csv -t targets.json --column income --strata stratum --psu psu",
        ],
        [
          "A population's total",
          "weigh estimate poll.csv -t targets.json --column income --statistic total --total 4e6",
        ],
      ),
    )
    .action((path: string, flags: EstimateCommandFlags) => run(path, flags, messages));
}
