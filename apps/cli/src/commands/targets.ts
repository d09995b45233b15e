import { issue, option } from "@w/core/internal";
import { type DataFile, openFile } from "@w/io/internal";
import { findDestination } from "@w/io/internal/node";
import {
  type LevelColumn,
  type TableTargets,
  readReference,
  readTableTargets,
  schemeFormatOf,
  writeScheme,
} from "@w/io/internal/reference";
import { type Command, Option, type OptionValues } from "commander";
import { examples } from "../command.js";
import { addDataFlags, addLongTableFlags, dataOptionsOf, longTableOptionsOf } from "../flags/file-flags.js";
import { type Lists, list, namedList } from "../flags/values.js";
import type { Messages } from "../messages.js";
import { openSource } from "../open-source.js";
import { deliver } from "../output.js";
import { wrap } from "../print/terminal.js";
import { usageError } from "../usage-error.js";

interface Flags extends OptionValues {
  readonly columns?: readonly string[];
  readonly frequency?: string;
  readonly levels?: Lists;
  readonly template?: boolean;
  readonly output?: string;
}

const LONG_ONLY = ["variableColumn", "categoryColumn", "valueColumn"];

/** Each item of `--levels` is a column, or `LEVEL=COLUMN` where the level has another name. */
function levelColumns(levels: Lists): LevelColumn[] {
  return Object.entries(levels).flatMap(([variable, items]) =>
    items.map((item) => {
      const at = item.lastIndexOf("=");
      return { variable, level: at < 1 ? item : item.slice(0, at), column: item.slice(at + 1) };
    }),
  );
}

function readScheme(file: DataFile, flags: Flags): Promise<TableTargets> {
  const { columns, frequency, levels } = flags;
  const options = { ...dataOptionsOf(flags), ...longTableOptionsOf(flags) };
  if (columns)
    return readReference(file, { columns, frequency, segmentBy: options.segmentBy, where: options.where });
  return readTableTargets(file, options, levels && levelColumns(levels));
}

async function run(path: string, flags: Flags, messages: Messages): Promise<void> {
  const { output = "-", template = false } = flags;
  if (flags.frequency !== undefined && !flags.columns)
    throw usageError("--frequency needs --columns, to name the variables.");
  const source = await openSource(path, messages);
  const destination = await messages.attempt({}, () => findDestination(output, source ? [source] : []));
  const format = await messages.attempt({}, () => schemeFormatOf(output));
  const file =
    source && (await messages.attempt({ file: path }, () => openFile(source, dataOptionsOf(flags))));
  if (!file) return;
  messages.progress.begin("Reading");
  const origin = {
    file: path,
    place: (row: number) => file.place(row),
    flags: { colsWeighting: "columns", colFreq: "frequency", colFilter: "segmentBy" },
  };
  const targets = await messages.attempt(origin, () => readScheme(file, flags));
  if (!targets || !destination || !format) return;
  messages.add(targets.issues, origin);
  if (flags.columns && flags.frequency === undefined && !template) {
    const details = `Each row counts as one person. If a column holds counts or weights, name it with ${option("frequency")}.`;
    messages.add([issue("notice", "rows-counted", details)], origin);
  }
  if (template && flags.frequency !== undefined) {
    const details = `${option("template")} leaves the targets blank, so the counts in ${option("frequency")} are not written.`;
    messages.add([issue("warning", "unused-option", details)]);
  }
  await deliver(destination, writeScheme(targets.scheme, format, template), messages);
  messages.show("notice", "warning");
  if (destination.kind !== "file") return;
  messages.say(
    wrap(
      template
        ? `Fill in each level's percentage, share or count in ${destination.name}.`
        : `The targets are in ${destination.name}.`,
    ),
  );
}

export function define(command: Command, messages: Messages): void {
  command
    .usage("FILE [--columns a,b] [options]")
    .description(
      "Makes a scheme from a reference table, or a template from a survey. Without --columns or --levels, the table is a long one, with a variable, a category and a value in each row.",
    )
    .argument("<FILE>", "a table in any format; - is standard input")
    .addOption(
      new Option("-c, --columns <list>", "count the levels of these columns")
        .argParser(list)
        .conflicts(["levels", ...LONG_ONLY]),
    )
    .option("--frequency <column>", "how many people each row stands for (default: 1)")
    .addOption(
      new Option(
        "--levels <variable=list>",
        "columns that each hold one level's count, as COLUMN or LEVEL=COLUMN; may be repeated",
      )
        .argParser(namedList)
        .conflicts(LONG_ONLY),
    )
    .option("--template", "leave the targets blank, to be filled in")
    .option(
      "-o, --output <file>",
      ".json, .yaml, or a long table as .csv, .tsv or .xlsx (default: JSON on standard output)",
    );
  addDataFlags(addLongTableFlags(command))
    .addHelpText(
      "after",
      examples(
        [
          "From a table with a count for each combination",
          "weigh targets census.csv --columns sex,age --frequency people -o targets.json",
        ],
        [
          "From a long table of many places and years",
          "weigh targets extract.xlsx --where state=Ohio --where year=2023",
        ],
        [
          "From a table with a column for each level",
          "weigh targets acs.csv --levels sex=Male=B01001_002E,Female=B01001_026E",
        ],
        [
          "A template with a survey's own levels",
          "weigh targets poll.sav --columns sex,age --template -o targets.xlsx",
        ],
      ),
    )
    .action((path: string, flags: Flags) => run(path, flags, messages));
}
