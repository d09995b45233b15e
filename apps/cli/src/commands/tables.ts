import { basename } from "node:path";
import type { Column } from "@w/core";
import {
  countOf,
  encodeColumn,
  issue,
  listOf,
  quote,
  readingsOf,
  toNumber,
  viewTable,
} from "@w/core/internal";
import type { TablesOptions } from "@w/estimate";
import { makeBook, namesInRequest } from "@w/estimate/internal";
import type { DataFile } from "@w/io/internal";
import type { Command } from "commander";
import { examples } from "../command.js";
import type { Messages } from "../messages.js";
import {
  type DesignData,
  type DesignSource,
  type OpenedSurvey,
  addAnalysisFlags,
  openDesign,
} from "../open-design.js";
import { deliver, printJson } from "../output.js";
import { verdictText } from "../print/verdict.js";
import { planBookOutput } from "../tables/book-output.js";
import { type TablesCommandFlags, addTablesFlags, loadRequest } from "../tables/tables-flags.js";

/** The columns that may be questions. Those that share a name cannot be told apart. */
function candidatesIn({ names }: DataFile, messages: Messages): string[] {
  const named = names.filter((name) => name.trim() !== "");
  const repeated = new Set(named.filter((name, k) => named.indexOf(name) < k));
  if (repeated.size > 0) {
    const details = `More than one column is named ${listOf(Array.from(repeated, quote))}, so those have no table. Rename them.`;
    messages.add([issue("warning", "ambiguous-column", details)]);
  }
  return named.filter((name) => !repeated.has(name));
}

/** Whether nearly all of a column is numbers, and some are spelled as "48,5" or "$1,200", which only its file can make sense of. */
function holdsSpelledNumbers(column: Column, name: string): boolean {
  const { levels, labels } = encodeColumn(column, name);
  const examined = labels ? [] : levels.slice(0, 1000);
  const numbers = examined.filter((text) =>
    Object.values(readingsOf(text)).some((each) => each !== undefined),
  );
  return numbers.length > 0.9 * examined.length && numbers.some((text) => !Number.isFinite(toNumber(text)));
}

/** Reads every variable as levels, and then again as numbers any question that holds spelled ones. */
async function readBookData(
  source: DesignSource,
  questions: readonly string[],
  others: readonly string[],
): Promise<DesignData | undefined> {
  const data = await source.read({ categorical: [...questions, ...others], numeric: [] });
  if (!data) return undefined;
  const numeric = questions.filter(
    (name) =>
      Object.hasOwn(data.table, name) &&
      !others.includes(name) &&
      holdsSpelledNumbers(data.table[name], name),
  );
  if (numeric.length === 0) return data;
  return source.read({
    categorical: [...questions.filter((name) => !numeric.includes(name)), ...others],
    numeric,
  });
}

/** The wording of the file's columns, and over it any that the request gives. */
function withLabels({ names, labels = [] }: DataFile, options: TablesOptions): TablesOptions {
  const own = names.flatMap((name, k) => (labels.at(k)?.trim() ? [[name, labels[k] ?? ""] as const] : []));
  return { ...options, labels: { ...Object.fromEntries(own), ...options.labels } };
}

/** The report's paragraph on how the weights were made, if they were made here. */
async function weightingOf(
  { table, scheme, options }: DesignData,
  { result }: OpenedSurvey,
): Promise<string | undefined> {
  if (!scheme || !result) return undefined;
  const [{ findingsOf }, { planRaking }] = await Promise.all([
    import("@w/report/internal"),
    import("@w/rim/internal"),
  ]);
  return findingsOf({ scheme, plan: planRaking(viewTable(table), scheme, options), result }).methods;
}

async function run(path: string, flags: TablesCommandFlags, messages: Messages): Promise<void> {
  const source = await openDesign(path, flags, messages);
  const request = await loadRequest(path, flags, messages);
  const inputs = [...source.sources, ...(request?.sources ?? [])];
  const output = await messages.attempt({}, () => planBookOutput(flags, inputs));
  if (!request || !source.file || messages.failure) return;

  const { options, title } = request;
  const columns = options.questions ? undefined : candidatesIn(source.file, messages);
  const data = await readBookData(source, options.questions ?? columns ?? [], namesInRequest(options));
  const survey = await data?.survey();
  if (!data || !survey) return;

  messages.progress.begin("Making tables");
  const origin = { ...data.origin, flags: { ...data.origin.flags, nets: "net" } };
  const weighting = await weightingOf(data, survey);
  const book = await messages.attempt(origin, () =>
    makeBook(survey, withLabels(data.file, options), {
      title,
      weighting,
      columns,
      source: path === "-" ? undefined : basename(path),
      onProgress(done) {
        messages.progress.show(`Making tables: ${Math.floor(100 * done)}%`);
      },
    }),
  );
  if (!book) return;
  messages.add([...new Set(book.tables.flatMap(({ issues }) => issues))], origin);

  if (output) {
    messages.progress.begin("Writing the tables");
    await deliver(output.destination, [await output.write(book)], messages);
  }
  const verdict = survey.result?.verdict;
  if (flags.json) {
    const { tables, notes } = book;
    await printJson(
      { variance: survey.sampling.variance, verdict, notes, tables, issues: messages.all },
      messages,
    );
    return;
  }
  messages.show("notice", "warning");
  if (verdict?.caveats.length) messages.say(verdictText(verdict));
  if (output?.destination.kind !== "file") return;
  const size = `${countOf(book.tables.length, "table")} of ${countOf(book.tables[0].columns.length, "column")}`;
  messages.say(`Wrote ${size} to ${output.destination.name}.`);
}

export function define(command: Command, messages: Messages): void {
  addAnalysisFlags(command, addTablesFlags)
    .usage("DATA (--targets FILE | --weight COLUMN) [--banner LIST] [-o FILE] [options]")
    .description("Every question by every subgroup, with letters that mark significant differences.")
    .addHelpText(
      "after",
      examples(
        [
          "A workbook of every question",
          "weigh tables poll.csv -t targets.json --banner sex,age -o tables.xlsx",
        ],
        [
          "A page, from the file's own weights, with a net",
          'weigh tables poll.sav --weight wt --banner region --net "q1:Agree=4,5" -o tables.html',
        ],
        [
          "The same book as last wave",
          "weigh tables wave2.csv -t targets.json --spec tables.yaml -o wave2.xlsx",
        ],
      ),
    )
    .action((path: string, flags: TablesCommandFlags) => run(path, flags, messages));
}
