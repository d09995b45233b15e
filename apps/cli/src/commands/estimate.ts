import { marginOfError } from "@w/estimate/internal";
import { findDestination } from "@w/io/internal/node";
import type { Command } from "commander";
import { examples } from "../command.js";
import { type AnsweredRequest, answer, issuesOf } from "../estimate/answer.js";
import { type EstimateFlags, addEstimateFlags, checkEstimateFlags } from "../estimate/estimate-flags.js";
import { readRequests } from "../estimate/read-requests.js";
import { recordsOf } from "../estimate/records.js";
import type { Messages } from "../messages.js";
import { addAnalysisFlags, openDesign } from "../open-design.js";
import { deliver, printJson } from "../output.js";
import { estimatesText } from "../print/estimates.js";
import { verdictText } from "../print/verdict.js";

async function run(path: string, flags: EstimateFlags, messages: Messages): Promise<void> {
  const source = await openDesign(path, flags, messages);
  checkEstimateFlags(flags);
  const read = await readRequests(source, flags);
  const survey = await read?.data.survey();
  if (!read || !survey) return;

  messages.progress.begin("Estimating");
  const { origin } = read.data;
  const { confidence } = flags;
  const answers: AnsweredRequest[] = [];
  for (const requests of read.requests) {
    const found = await messages.attempt(origin, () => answer(survey, requests, flags));
    if (!found) continue;
    answers.push(found);
    messages.add(issuesOf(found), origin);
  }
  if (messages.failure) return;

  if (flags.json) {
    const { sampling, degreesOfFreedom, result } = survey;
    const about = {
      variance: sampling.variance,
      confidence,
      degreesOfFreedom,
      marginOfError: marginOfError(survey.sample.weights),
      converged: result?.converged,
      verdict: result?.verdict,
    };
    await printJson({ ...about, ...recordsOf(answers), issues: messages.all }, messages);
  } else {
    await deliver(findDestination("-"), [Buffer.from(estimatesText(answers, survey, confidence))], messages);
    const verdict = survey.result?.verdict;
    if (!verdict?.caveats.length) return;
    messages.show("warning");
    messages.say(verdictText(verdict));
  }
}

export function define(command: Command, messages: Messages): void {
  addAnalysisFlags(command, addEstimateFlags)
    .usage("DATA (--targets FILE | --weight COLUMN) --column NAME [options]")
    .description("Estimates from a survey, raked to targets or with its own weights, with standard errors.")
    .addHelpText(
      "after",
      examples(
        ["Shares by region", "weigh estimate poll.csv -t targets.json --column vote --split region"],
        [
          "A lead, on the file's own weights",
          "weigh estimate poll.csv --weight weight --column vote --lead Yes,No",
        ],
        [
          "A change between waves",
          "weigh estimate polls.csv --weight weight --column vote --split wave --compare",
        ],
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
    .action((path: string, flags: EstimateFlags) => run(path, flags, messages));
}
