import { basename } from "node:path";
import { formatIssue, quote, viewTable } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { extensionOf } from "@w/io/internal";
import { type Destination, findDestination } from "@w/io/internal/node";
import type { ReportOptions } from "@w/report";
import type { RakeResult } from "@w/rim";
import { planRaking } from "@w/rim/internal";
import type { Command } from "commander";
import { flagText } from "./flags/flag-text.js";
import type { Inputs, Job } from "./load.js";
import type { Messages } from "./messages.js";
import { deliver, isSamePlace, isStandardOutput } from "./output.js";
import { usageError } from "./usage-error.js";
import type { OutputPlan } from "./weighted-output.js";

type Heading = Pick<ReportOptions, "title" | "date" | "targetsSource">;

/** The flags that bear on what the report says, and where it may go. */
export interface ReportFlags extends Heading {
  readonly report?: string;
  readonly json?: boolean;
}

/** Where the report is to be written, and what it calls the survey. */
interface ReportPlan {
  readonly destination: Destination;
  readonly source: string | undefined;
  readonly heading: Heading;
}

export function addReportFlags(command: Command): void {
  command
    .option("--report <file>", "also write a report on the weights, as one HTML page")
    .option("--title <text>", "the report's title")
    .option("--date <text>", "the date to show on the report")
    .option("--targets-source <text>", "where the targets came from, for the report");
}

/** Checks where the report goes before the work starts. Without `--report` there is no plan. */
export function planReport(
  { path, sources }: Inputs,
  output: OutputPlan | undefined,
  { report, json, title, date, targetsSource }: ReportFlags,
  messages: Messages,
): Promise<ReportPlan | undefined> {
  return messages.attempt({}, () => {
    const heading = { title, date, targetsSource };
    if (report === undefined) {
      const idle = Object.entries(heading).find(([, text]) => text !== undefined);
      if (idle) throw usageError(`${flagText(idle[0], undefined)} is for the report, so it needs --report.`);
      return undefined;
    }
    const destination = findDestination(report, sources);
    if (!["html", "htm", ""].includes(extensionOf(report)))
      throw usageError(
        `The report is a web page, so end its name in .html, unlike ${quote(report)}. A browser prints it to PDF.`,
      );
    if ((output && isSamePlace(destination, output.destination)) || (json && isStandardOutput(destination)))
      throw usageError(
        `The report and the other output cannot both go to ${destination.name}. Give --report a file of its own.`,
      );
    return { destination, heading, source: path === "-" ? undefined : basename(path) };
  });
}

/** Writes the report on a result, with the warnings about its files too. */
export async function writeReport(
  { destination, source, heading }: ReportPlan,
  { table, scheme, options }: Job,
  result: RakeResult,
  comparison: ChoiceComparison | undefined,
  messages: Messages,
): Promise<void> {
  messages.progress.begin("Writing the report");
  const { reportPage } = await import("@w/report/internal/page");
  const plan = planRaking(viewTable(table), scheme, options);
  const own = new Set(result.issues.map(({ details }) => details));
  const issues = messages.all.filter(({ severity, details }) => severity === "warning" && !own.has(details));
  const page = reportPage(
    { scheme, plan, result },
    { ...heading, source, issues, comparison, word: (issue) => formatIssue(issue, { option: flagText }) },
  );
  await deliver(destination, [Buffer.from(page)], messages);
}
