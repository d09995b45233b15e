import { viewTable } from "@w/core/internal";
import { hasValueLabels } from "@w/io/internal";
import type { SurveyOptions } from "@w/estimate";
import { type EstimateRequest, SMALL_BASE, estimateFigures, rakeSurvey } from "@w/estimate/internal";
import { findDestination } from "@w/io/internal/node";
import { type Command, Option } from "commander";
import { examples } from "../command.js";
import { defaultStatistic } from "../default-statistic.js";
import { type DesignFlags, addDesignFlags, designColumns, designOptionsOf } from "../flags/design-flags.js";
import { type SurveyFlags, addSurveyFlags } from "../flags/survey-flags.js";
import { type Lists, list, namedList, names, number } from "../flags/values.js";
import { type Inputs, type Job, openInputs, readJob } from "../load.js";
import type { Messages } from "../messages.js";
import { deliver, printJson } from "../output.js";
import { type Answer, estimatesText } from "../print/estimates.js";
import { verdictText } from "../print/verdict.js";
import { usageError } from "../usage-error.js";

interface Flags extends SurveyFlags, DesignFlags, Pick<SurveyOptions, "variance"> {
  readonly column: readonly string[];
  readonly statistic?: "mean" | "total" | "shares";
  readonly level?: readonly string[];
  readonly split?: readonly string[];
  readonly within?: Lists;
  readonly confidence: number;
}

/** Reads the scheme's columns, the design's, some `numbers`, and whatever some `variables` are made from. */
function readWith(
  inputs: Inputs,
  flags: Flags,
  variables: readonly string[],
  numbers: readonly string[],
  messages: Messages,
): Promise<Job | undefined> {
  const picking = [...Object.keys(flags.within ?? {}), ...(flags.split ?? [])];
  return readJob(inputs, messages, {
    categorical: [...variables, ...picking, ...designColumns(flags)],
    numeric: numbers,
  });
}

/** What to ask of each column, and the data to answer from. Unless a flag settles that, the columns are looked at first. */
async function readRequests(
  inputs: Inputs,
  flags: Flags,
  messages: Messages,
): Promise<{ job: Job; requests: EstimateRequest[] } | undefined> {
  const { column: columns, statistic, level, split } = flags;
  // SPSS and Stata numbers need no parsing, and only as levels do they come with their labels.
  const areLevels = level !== undefined || statistic === "shares" || hasValueLabels(inputs.file?.format);
  const first = await readWith(inputs, flags, areLevels ? columns : [], areLevels ? [] : columns, messages);
  if (!first) return undefined;
  const requests = columns.map((column): EstimateRequest => ({
    column,
    ...(split !== undefined && { split }),
    ...(level ? { kind: "proportion", level } : { kind: statistic ?? defaultStatistic(first, column) }),
  }));
  const [variables, numbers] = [true, false].map((isShares) =>
    columns.filter((_, k) => (requests[k].kind === "shares") === isShares),
  );
  const job =
    areLevels || variables.length === 0 ? first : await readWith(inputs, flags, variables, numbers, messages);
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

async function run(path: string, flags: Flags, messages: Messages): Promise<void> {
  const inputs = await openInputs(path, flags, messages);
  const { statistic = "shares", level, within, confidence, variance } = flags;
  if (level && statistic !== "shares")
    throw usageError(`--level picks a share, so it does not go with --statistic ${statistic}.`);
  const read = await readRequests(inputs, flags, messages);
  if (!read) return;
  const { table, scheme, options, origin } = read.job;
  const design = { ...options, ...designOptionsOf(flags), variance };
  const survey = await messages.attempt(origin, () => rakeSurvey(viewTable(table), scheme, design));
  if (!survey) return;
  messages.add(survey.issues, origin);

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
      converged: result.converged,
      verdict: result.verdict,
    };
    await printJson({ ...about, estimates: answers.flatMap(recordsOf), issues: messages.all }, messages);
  } else {
    await deliver(
      findDestination("-"),
      [Buffer.from(estimatesText(answers, survey.sampling, confidence))],
      messages,
    );
    const { verdict } = survey.result;
    if (verdict.caveats.length === 0) return;
    messages.show("warning");
    messages.say(verdictText(verdict));
  }
}

export function define(command: Command, messages: Messages): void {
  addSurveyFlags(command, () => {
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
      .option("--confidence <share>", "the intervals' coverage", number, 0.95)
      .option("--variance <method>", "linearized (default), jackknife or bootstrap");
    addDesignFlags(command, "how many the bootstrap draws (default: 500)");
  })
    .usage("DATA --targets FILE --column NAME [options]")
    .description("Weights a survey and estimates from it, with standard errors that allow for the weighting.")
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
    .action((path: string, flags: Flags) => run(path, flags, messages));
}
