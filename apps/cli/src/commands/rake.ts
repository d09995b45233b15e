import { quote } from "@w/core/internal";
import { FORMAT_NAMES } from "@w/io/internal";
import { type Command, Option } from "commander";
import { examples } from "../command.js";
import {
  type CompareFlags,
  addCompareFlags,
  compare,
  comparisonText,
  readComparedJob,
} from "../compare-output.js";
import { addDesignFlags } from "../flags/design-flags.js";
import { type SurveyFlags, addSurveyFlags } from "../flags/survey-flags.js";
import { name } from "../flags/values.js";
import { openInputs } from "../load.js";
import type { Messages } from "../messages.js";
import { printJson } from "../output.js";
import { resultText } from "../print/summary.js";
import { verdictText } from "../print/verdict.js";
import { rakeWithReplicates, replicateNames, replicatesText } from "../replicate-output.js";
import { type ReportFlags, addReportFlags, planReport, writeReport } from "../report-output.js";
import { planScheme, saveScheme } from "../scheme-output.js";
import { type OutputFlags, planOutput, writeOutput } from "../weighted-output.js";

interface RakeCommandFlags extends SurveyFlags, OutputFlags, ReportFlags, CompareFlags {
  readonly saveScheme?: string;
  readonly weightColumn: string;
}

async function run(path: string, flags: RakeCommandFlags, messages: Messages): Promise<void> {
  const inputs = await openInputs(path, flags, messages);
  const more = await replicateNames(flags);
  const plan = await planOutput(inputs, [flags.weightColumn, ...more], flags, messages);
  const report = await planReport(inputs, plan, flags, messages);
  const scheme = await planScheme(
    inputs,
    flags.saveScheme,
    [plan?.destination, report?.destination],
    messages,
  );
  const job = await readComparedJob(inputs, flags, messages);
  const result = job && (await messages.attempt(job.origin, () => rakeWithReplicates(job, flags, messages)));
  if (!result || messages.failure) return;
  messages.add(result.issues, job.origin);
  const comparison = await compare(job, flags, messages);
  if (flags.column !== undefined && !comparison) return;

  const { verdict, converged, maxGap, iterations, summary, margins, steps, choices, weights } = result;
  const written = plan && (await writeOutput(plan, [weights, ...result.replicates], messages));
  if (report) await writeReport(report, job, result, comparison, messages);
  if (scheme) await saveScheme(scheme, job, result, messages);
  if (flags.json)
    await printJson(
      {
        verdict,
        converged,
        maxGap,
        iterations,
        summary,
        margins,
        steps,
        choices,
        comparison,
        issues: messages.all,
      },
      messages,
    );

  messages.show("notice");
  messages.say(await resultText(result));
  if (comparison) messages.say(await comparisonText(comparison));
  messages.show("warning");
  const saved = written
    ? ` The weights are in the column ${quote(flags.weightColumn)} of ${plan.destination.name}.${replicatesText(more)}`
    : "";
  const others = Object.entries({ report, scheme }).map(([what, each]) =>
    each ? ` The ${what} is in ${each.destination.name}.` : "",
  );
  messages.say(verdictText(verdict, (saved + others.join("")).trim()));
}

export function define(command: Command, messages: Messages): void {
  addSurveyFlags(command, () => {
    command
      .option(
        "-o, --output <file>",
        "where the weighted data goes, in the format of its extension (default: standard output)",
      )
      .addOption(
        new Option("--output-format <name>", "the format, whatever the extension").choices(FORMAT_NAMES),
      )
      .option("--save-scheme <file>", "also write the scheme, with the flags and all that was chosen")
      .option("--weight-column <name>", "the new column's name", name, "weights")
      .option("--overwrite", "replace a column of that name");
    addReportFlags(command);
    addCompareFlags(command, "show what the choices did to its estimate, in the report too");
    addDesignFlags(command, "also add so many columns of bootstrap weights");
  })
    .description("Adds a column of weights that make a survey meet its targets, and shows a summary.")
    .addHelpText(
      "after",
      examples(
        ["Weight a survey", "weigh rake poll.csv --targets targets.json -o weighted.csv"],
        [
          "Keep weights between 0.3 and 3 times the mean",
          "weigh rake poll.sav -t targets.xlsx --bounds 0.3,3 -o weighted.sav",
        ],
        [
          "Start from design weights, and gross up to the population",
          "weigh rake poll.csv -t targets.csv --base-weight d --total 4e6 -o out.csv",
        ],
        [
          "Let refusals keep their share",
          "weigh rake poll.csv -t targets.json --missing-values Refused --missing keep",
        ],
        ["In a pipeline", "xz -dc poll.csv.xz | weigh rake - -t targets.yaml > weighted.csv"],
      ),
    )
    .action((path: string, flags: RakeCommandFlags) => run(path, flags, messages));
}
