import { type Issue, WeightingError } from "@w/core";
import { fixed, viewTable } from "@w/core/internal";
import { rake } from "@w/rim";
import { efficiencyByCapOf, planRaking } from "@w/rim/internal";
import { definitionOf, toRim } from "@w/schemes/internal";
import type { Command } from "commander";
import { examples } from "../command.js";
import {
  type CompareFlags,
  addCompareFlags,
  compare,
  comparisonText,
  readComparedJob,
} from "../compare-output.js";
import { addDesignFlags, refuseDesignFlags } from "../flags/design-flags.js";
import { type SurveyFlags, addSurveyFlags } from "../flags/survey-flags.js";
import { type Job, openInputs } from "../load.js";
import type { Messages } from "../messages.js";
import { printJson } from "../output.js";
import { alignColumns } from "../print/columns.js";
import { resultText } from "../print/summary.js";
import { paint } from "../print/terminal.js";
import { verdictText } from "../print/verdict.js";

type Reach = ReturnType<typeof efficiencyByCapOf>;

/** The bounds within which the targets can be met, unless they conflict whatever the bounds, as `rake` has then said. */
function findReach({ table, scheme, options }: Job): Reach | undefined {
  try {
    return efficiencyByCapOf(planRaking(viewTable(table), scheme, { ...options, closest: false }));
  } catch (error) {
    if (error instanceof WeightingError && ["infeasible", "not-converged"].includes(error.code))
      return undefined;
    throw error;
  }
}

/** A bound rounded to the side on which it still works. */
function boundText(bound: number, round: (value: number) => number, slack: number): string {
  return String(round(1000 * bound + slack) / 1000 + 0);
}

function reachText({ lowestCap, highestFloor, caps }: Reach, { scheme, options }: Job): string {
  const ratioBounds = options.ratioBounds ?? definitionOf(toRim(scheme)).options.ratioBounds;
  const none = (other: string): string =>
    `none works ${ratioBounds ? "within the other bounds" : `with this ${other}`}`;
  const cap = (value: number): string => (value === Infinity ? "none" : boundText(value, Math.ceil, -1e-6));
  const limits = [
    ["Lowest cap", lowestCap === null ? none("floor") : cap(lowestCap)],
    ["Highest floor", highestFloor === null ? none("cap") : boundText(highestFloor, Math.floor, 1e-6)],
  ];
  const rows = caps.map((each) => [
    cap(each.cap),
    `${fixed((each.respondents ?? each).efficiency, 1)}%`,
    fixed(each.effectiveSampleSize, each.effectiveSampleSize < 100 ? 1 : 0),
  ]);
  const [heading, ...lines] = alignColumns([["Cap", "Efficiency", "Effective sample size"], ...rows], 0);
  return [
    paint("bold", "Tightest bounds, as multiples of the mean weight"),
    ...alignColumns(limits, 2),
    ...(rows.length > 0 ? ["", paint("bold", heading), ...lines] : []),
    "",
  ].join("\n");
}

async function run(path: string, flags: SurveyFlags & CompareFlags, messages: Messages): Promise<void> {
  const inputs = await openInputs(path, flags, messages);
  if (flags.column === undefined) refuseDesignFlags(flags, "margins of error, so it needs --column");
  const job = await readComparedJob(inputs, flags, messages);
  if (!job) return;
  const result = await messages.attempt(job.origin, () => rake(job.table, job.scheme, job.options));
  if (messages.failure === "invalid-input" || messages.failure === "limit") return;
  // With replicates, the seed has a use that raking alone does not see.
  const isShown = ({ issueType }: Issue): boolean =>
    issueType !== "unused-option" || flags.replicates === undefined;
  messages.add(result?.issues.filter(isShown) ?? [], job.origin);
  messages.progress.begin("Finding the tightest bounds");
  const reach = findReach(job);
  const comparison = result && (await compare(job, flags, messages));

  const feasible = messages.failure === "not-converged" ? null : (result?.converged ?? false);
  const { lowestCap = null, highestFloor = null, caps = [] } = reach ?? {};
  const { verdict = null, summary = null, margins = [], steps, choices } = result ?? {};
  const report = {
    error: messages.failure,
    verdict,
    feasible,
    lowestCap,
    highestFloor,
    caps,
    summary,
    margins,
    steps,
    choices,
    comparison,
    issues: messages.all,
  };
  if (flags.json) await printJson(report, messages);

  messages.show("notice");
  if (result) messages.say(await resultText(result));
  if (reach) messages.say(reachText(reach, job));
  if (comparison) messages.say(await comparisonText(comparison));
  messages.show("warning");
  if (verdict) {
    const headline =
      verdict.status === "met" && margins.length > 0 ? "The targets can be met" : verdict.headline;
    const after = feasible ? "" : "The figures above are those of the closest weights.";
    messages.say(verdictText({ ...verdict, headline }, after));
  }
}

export function define(command: Command, messages: Messages): void {
  addSurveyFlags(command, () => {
    addCompareFlags(command, "show what the choices did to its estimate");
    addDesignFlags(command, "find its margins of error from so many bootstrap replicates");
  })
    .description(
      "Checks a survey against its targets, and shows the tightest bounds that can be met and what each cap costs. It writes no file.",
    )
    .addHelpText(
      "after",
      examples(
        ["Find problems, and choose a cap", "weigh check poll.csv --targets targets.json"],
        ["See what caps and variables do to a result", "weigh check poll.csv -t targets.json --column vote"],
        ["See whether some bounds can be met", "weigh check poll.csv --targets targets.json --bounds 0.5,2"],
      ),
    )
    .action((path: string, flags: SurveyFlags & CompareFlags) => run(path, flags, messages));
}
