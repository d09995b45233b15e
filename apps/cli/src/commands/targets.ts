import type { Issue } from "@w/core";
import { issue, option } from "@w/core/internal";
import { type DataFile, type Source, openFile } from "@w/io/internal";
import { findDestination } from "@w/io/internal/node";
import {
  type LevelColumn,
  type TableTargets,
  type WantedTargets,
  readReference,
  readWantedTargets,
  surveyLevels,
  readTableTargets,
  schemeFormatOf,
  writeScheme,
} from "@w/io/internal/reference";
import type { Command } from "commander";
import { examples } from "../command.js";
import { addDataFlags, addLongTableFlags, dataOptionsOf, longTableOptionsOf } from "../flags/file-flags.js";
import {
  type TargetsCommandFlags,
  addTargetsCommandFlags,
  checkFlags,
} from "../flags/targets-command-flags.js";
import type { Lists } from "../flags/values.js";
import type { Messages } from "../messages.js";
import { openSource } from "../open-source.js";
import { deliver } from "../output.js";
import { wrap } from "../print/terminal.js";

/** Each item of `--levels` is a column, or `LEVEL=COLUMN` where the level has another name. */
function levelColumns(levels: Lists): LevelColumn[] {
  return Object.entries(levels).flatMap(([variable, items]) =>
    items.map((item) => {
      const at = item.lastIndexOf("=");
      return { variable, level: at < 1 ? item : item.slice(0, at), column: item.slice(at + 1) };
    }),
  );
}

/** The variables and levels of `--want`, after those that `--for` takes from a survey. */
async function wantedLevels(flags: TargetsCommandFlags, messages: Messages): Promise<Lists | undefined> {
  const { want = {}, columns = [] } = flags;
  const survey = flags.for === undefined ? undefined : await openSource(flags.for, messages);
  if (!survey) return undefined;
  const origin = { file: flags.for };
  const found = await messages.attempt(origin, async () =>
    surveyLevels(await openFile(survey), columns, want),
  );
  messages.add(found?.issues ?? [], origin);
  return found?.want;
}

function readScheme(file: DataFile, flags: TargetsCommandFlags): Promise<TableTargets> {
  const { columns, frequency, levels } = flags;
  const options = { ...dataOptionsOf(flags), ...longTableOptionsOf(flags) };
  if (columns)
    return readReference(file, { columns, frequency, segmentBy: options.segmentBy, where: options.where });
  return readTableTargets(file, options, levels && levelColumns(levels));
}

/** Sums the targets that `--want`, `--for` or `--cross` asks for. */
async function selectTargets(
  path: string,
  source: Source,
  flags: TargetsCommandFlags,
  messages: Messages,
): Promise<WantedTargets["scheme"] | undefined> {
  const { pick, cross, prorate, frequency } = flags;
  const want = flags.for === undefined ? flags.want : await wantedLevels(flags, messages);
  if (flags.for !== undefined && !want) return undefined;
  const columns = flags.for === undefined ? flags.columns : undefined;
  const options = {
    ...dataOptionsOf(flags),
    ...longTableOptionsOf(flags),
    want,
    pick,
    cross,
    prorate,
    columns,
    frequency,
  };
  const targets = await messages.attempt({ file: path }, () => readWantedTargets(source, options));
  const isSource = ({ issueType }: Issue): boolean => issueType === "target-source";
  messages.add(targets?.issues.filter((each) => !isSource(each)) ?? [], { file: path });
  messages.add(targets?.issues.filter(isSource) ?? []);
  return targets?.scheme;
}

/** Counts the levels of `--columns`, or reads a table that has a row or a column for each target. */
async function countTargets(
  path: string,
  source: Source,
  flags: TargetsCommandFlags,
  messages: Messages,
): Promise<TableTargets["scheme"] | undefined> {
  const file = await messages.attempt({ file: path }, () => openFile(source, dataOptionsOf(flags)));
  if (!file) return undefined;
  const origin = {
    file: path,
    place: (row: number) => file.place(row),
    flags: { colsWeighting: "columns", colFreq: "frequency", colFilter: "segmentBy" },
  };
  const targets = await messages.attempt(origin, () => readScheme(file, flags));
  if (!targets) return undefined;
  messages.add(targets.issues, origin);
  if (flags.columns && flags.frequency === undefined && !flags.template) {
    const details = `Each row counts as one person. If a column holds counts or weights, name it with ${option("frequency")}.`;
    messages.add([issue("notice", "rows-counted", details)], origin);
  }
  return targets.scheme;
}

async function run(path: string, flags: TargetsCommandFlags, messages: Messages): Promise<void> {
  const { output = "-", template = false } = flags;
  const selects = flags.want !== undefined || flags.for !== undefined || flags.cross !== undefined;
  checkFlags(flags);
  const source = await openSource(path, messages);
  const destination = await messages.attempt({}, () => findDestination(output, source ? [source] : []));
  const format = await messages.attempt({}, () => schemeFormatOf(output));
  if (!source) return;
  messages.progress.begin("Reading");
  const scheme = await (selects ? selectTargets : countTargets)(path, source, flags, messages);
  if (!scheme && !selects && !flags.columns && !flags.levels) {
    const example = option("want", { age: ["18-34", "35-54", "55+"] });
    const details = `If this is a table as a statistical office published it, say what you need from it, as in ${example}.`;
    messages.add([issue("notice", "published-table", details)]);
  }
  if (!scheme || !destination || !format) return;
  if (template && flags.frequency !== undefined) {
    const details = `${option("template")} leaves the targets blank, so the counts in ${option("frequency")} are not written.`;
    messages.add([issue("warning", "unused-option", details)]);
  }
  await deliver(destination, writeScheme(scheme, format, template), messages);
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
    .usage("FILE [--want variable=list]... [options]")
    .description(
      "Makes a scheme from a published table or microdata, or a template from a survey. Without --want, --columns or --levels, the table is a long one, with a variable, a category and a value in each row.",
    )
    .argument("<FILE>", "a table in any format; - is standard input");
  addTargetsCommandFlags(command);
  addDataFlags(addLongTableFlags(command))
    .addHelpText(
      "after",
      examples(
        [
          "From a table as a statistical office publishes it",
          "weigh targets population.xlsx --pick London --want sex=Male,Female --want age=18-34,35-54,55+",
        ],
        [
          "With the levels that a survey has",
          "weigh targets population.xlsx --pick London --for poll.sav --columns sex,age",
        ],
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
    .action((path: string, flags: TargetsCommandFlags) => run(path, flags, messages));
}
