import { basename } from "node:path";
import { countOf, viewTable } from "@w/core/internal";
import { makeBook, namesInRequest, sourcesInRequest } from "@w/estimate/internal";
import { questionColumns, questionLabels, readQuestions } from "@w/io/internal/book";
import type { Command } from "commander";
import { examples } from "../command.js";
import type { Messages } from "../messages.js";
import { type DesignData, type OpenedSurvey, addAnalysisFlags, openDesign } from "../open-design.js";
import { deliver, printJson } from "../output.js";
import { verdictText } from "../print/verdict.js";
import { planBookOutput } from "../tables/book-output.js";
import { type TablesCommandFlags, addTablesFlags, loadRequest } from "../tables/tables-flags.js";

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
  const { columns, issues = [] } = options.questions ? {} : questionColumns(source.file);
  messages.add(issues);
  const questions = options.questions ?? columns ?? [];
  const data = await readQuestions(
    (used) => source.read(sourcesInRequest(options, used)),
    questions,
    namesInRequest(options),
  );
  const survey = await data?.survey();
  if (!data || !survey) return;

  messages.progress.begin("Making tables");
  const origin = { ...data.origin, flags: { ...data.origin.flags, nets: "net" } };
  const weighting = await weightingOf(data, survey);
  const labels = { ...questionLabels(data.file), ...options.labels };
  const book = await messages.attempt(origin, () =>
    makeBook(
      survey,
      { ...options, labels },
      {
        title,
        weighting,
        columns,
        source: path === "-" ? undefined : basename(path),
        onProgress(done) {
          messages.progress.show(`Making tables: ${Math.floor(100 * done)}%`);
        },
      },
    ),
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
