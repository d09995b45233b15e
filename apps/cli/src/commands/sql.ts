import { issue, looseName, option, viewTable } from "@w/core/internal";
import { readSurvey } from "@w/io/internal";
import { type PathSource, findDestination } from "@w/io/internal/node";
import { planOfflineRaking } from "@w/sql/internal";
import type { Command, OptionValues } from "commander";
import { examples } from "../command.js";
import { addDataFlags, addTargetsFlags, dataOptionsOf } from "../flags/file-flags.js";
import { addRakeFlags, rakeOptionsOf } from "../flags/rake-flags.js";
import { list, name, names } from "../flags/values.js";
import { loadTargets } from "../load-targets.js";
import type { Messages } from "../messages.js";
import { openSource } from "../open-source.js";
import { deliver, isStandardOutput, printJson } from "../output.js";
import { marginsText, summaryText } from "../print/summary.js";
import { wrap } from "../print/terminal.js";
import { verdictText } from "../print/verdict.js";
import { usageError } from "../usage-error.js";

interface SqlCommandFlags extends OptionValues {
  readonly dialect: string;
  readonly table: string;
  readonly targets: readonly string[];
  readonly cells?: string;
  readonly output?: string;
  readonly textColumns?: readonly string[];
  readonly weightColumn?: string;
  readonly overwrite?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** The parts of a name between its dots. A part that holds a dot goes in double quotes. */
function tableParts(text: string): string[] {
  const parts = text.matchAll(/(?:^|\.)(?:"((?:[^"]|"")+)"(?=\.|$)|([^.]*))/g);
  return Array.from(parts, (found) => found.at(1)?.replaceAll('""', '"') ?? found[2]);
}

/** A saved result. Answers are in hexadecimal, so spaces around a value mean nothing. */
async function readRows(source: PathSource, flags: SqlCommandFlags): Promise<Record<string, string>[]> {
  const view = viewTable((await readSurvey(source, dataOptionsOf(flags))).table);
  const columns = view.names.map((column) => ({ field: looseName(column), ...view.encoded(column) }));
  return Array.from({ length: view.rows }, (_, row) =>
    Object.fromEntries(
      columns.map(({ field, codes, levels }) => [field, levels.at(codes[row])?.trim() ?? ""]),
    ),
  );
}

async function run(flags: SqlCommandFlags, messages: Messages): Promise<void> {
  const { dialect, cells, output, weightColumn, overwrite, textColumns = [] } = flags;
  messages.json = flags.json ?? false;
  messages.quiet = flags.quiet ?? false;
  messages.progress.stop();
  if (cells === "-" && flags.targets.includes("-"))
    throw usageError("The cells and the targets cannot both come from standard input.");
  const targets = await loadTargets(flags.targets, flags, messages);
  const source = cells === undefined ? undefined : await openSource(cells, messages);
  if (!targets.scheme || messages.failure) return;

  const destination = findDestination(
    output ?? "-",
    [...targets.sources, source].filter((each) => each !== undefined),
  );
  if (flags.json && output !== undefined && isStandardOutput(destination))
    throw usageError("The query and `json` cannot both go to standard output.");
  const options = { ...rakeOptionsOf(flags), weightColumn, overwrite };
  const place = { dialect, table: tableParts(flags.table) };
  const raking = planOfflineRaking(place, targets.scheme, options, textColumns);

  for (const column of raking.unusedTextColumns) {
    const details = `${option("textColumns", [column])} has no effect, as the scheme reads no numbers from a column spelled that way.`;
    messages.add([issue("warning", "unused-option", details)]);
  }

  async function print(sql: string, document: object): Promise<void> {
    if (!flags.json || output !== undefined) await deliver(destination, [Buffer.from(`${sql}\n`)], messages);
    if (flags.json) await printJson({ ...document, issues: messages.all }, messages);
    messages.show("notice");
  }

  if (!source) {
    for (const name of Object.keys(dataOptionsOf(flags))) {
      const details = `${option(name)} is for reading the file of --cells, so it has no effect until that is given.`;
      messages.add([issue("notice", "unused-option", details)]);
    }
    await print(raking.countSql, { countSql: raking.countSql });
    messages.say(
      wrap(
        "Run this query, save its result as CSV with the column names, and repeat the command with --cells FILE.",
      ),
    );
    return;
  }
  const saved = await messages.attempt({ file: cells }, () => readRows(source, flags));
  if (!saved) return;
  const { result, rows, meanWeight } = raking.rake(saved);
  messages.add(result.issues);
  await print(result.selectSql, result);
  messages.say(`\n${marginsText(result.margins)}\n\n${summaryText(result.summary, rows, meanWeight)}\n`);
  messages.show("warning");
  messages.say(verdictText(result.verdict));
}

export function define(command: Command, messages: Messages): void {
  const step = "weigh sql --dialect postgres --table public.poll --targets targets.json";
  command
    .usage("--dialect NAME --table NAME --targets FILE [--cells FILE] [options]")
    .description(
      "Weights a table where it is, with no connection. It prints a query that counts the table's cells; given that query's result, it prints one that returns every row with its weight.",
    )
    .requiredOption("--dialect <name>", "duckdb, postgres or clickhouse")
    .requiredOption("--table <name>", "a table or view, such as events or analytics.events")
    .requiredOption(
      "-t, --targets <file>",
      "a scheme in JSON or YAML, or a long table; several are combined",
      names,
    )
    .option("--cells <file>", "the counting query's result; - is standard input")
    .option("-o, --output <file>", "save the query (default: standard output)")
    .option("--weight-column <name>", 'the name of the new column (default: "weights")', name)
    .option("--overwrite", "let it take the place of a column of that name")
    .option("--text-columns <list>", "columns for bands or base weights that hold text", list)
    .option("--json", "put the query and results on standard output, as JSON")
    .option("-q, --quiet", "show only warnings and errors");
  addTargetsFlags(addDataFlags(addRakeFlags(command)))
    .addHelpText(
      "after",
      examples(
        ["Count the cells", `${step} | psql --csv > cells.csv`],
        ["Solve, and write the weighting query", `${step} --cells cells.csv -o weighted.sql`],
      ),
    )
    .action((flags: SqlCommandFlags) => run(flags, messages));
  // These are still parsed, so that they are refused with the reason.
  for (const flag of ["--household", "--reference", "--reference-weight"])
    command.options.find(({ long }) => long === flag)?.hideHelp();
}
