// The files to save. Each weights afresh, so that it is always that of the order given.
import type { Issue } from "@w/core";
import { type Book, issue, quote, refusal, viewTable } from "@w/core/internal";
import { surveyDesign } from "@w/estimate";
import { makeBook, namesInRequest } from "@w/estimate/internal";
import type { FormatName } from "@w/io";
import { extensionOf, findReplaced, formatOfOutput, noticesOf, writeFile } from "@w/io/internal";
import { bookCsv, bookJson, bookWorkbook, questionColumns, questionLabels } from "@w/io/internal/book";
import { type RakedTable, findingsOf } from "@w/report/internal";
import { planRaking, rakePlan } from "@w/rim/internal";
import { schemeFromDict } from "@w/schemes";
import { plainText } from "../../draft/note.js";
import { NO_ANALYSIS } from "../../survey/results/request.js";
import type { OpenSurvey } from "../open-survey.js";
import type { WorkerProgress } from "../workbench.js";
import { FIGURES } from "./figures.js";
import { countIn, tablesOf } from "./options.js";
import { type Order, type RakedSample, readRaked, readSample, weighted } from "./sample.js";

export interface Download {
  readonly name: string;
  readonly blob: Blob;
  readonly issues: readonly Issue[];
}

/** How to write the weighted file, as its controls hold it. */
export interface OutputSettings {
  readonly weightColumn: string;
  readonly overwrite: string;
  readonly outputFormat: string;
}

export interface DownloadOrder extends Order {
  readonly output: OutputSettings;
}

type Maker = (
  survey: OpenSurvey,
  order: DownloadOrder,
  tell: (progress: WorkerProgress) => void,
) => Promise<Download>;

const NO_COLUMNS = { categorical: [], numeric: [] };
/** A browser holds them all at once. */
const MOST_REPLICATES = 1000;

function saved(
  { name }: OpenSurvey,
  ending: string,
  parts: BlobPart[],
  issues: readonly Issue[] = [],
): Download {
  const stem = name.replace(/(\.[a-z]+(?=\.(gz|zip)$))?\.[^.]*$/i, "");
  return { name: `${stem}-${ending}`, blob: new Blob(parts, { type: "application/octet-stream" }), issues };
}

function weightingOf({ table, scheme, options: { reference } }: RakedSample): RakedTable {
  const plan = planRaking(viewTable(table), scheme, { reference });
  return { scheme, plan, result: rakePlan(plan).result };
}

/** The weights, and after them so many of the bootstrap's. */
async function weightColumns(
  survey: OpenSurvey,
  order: Order,
  replicates: number,
): Promise<[Float64Array[], Issue[]]> {
  if (replicates === 0) {
    const sample = await readRaked(survey, { ...order, analysis: NO_ANALYSIS }, NO_COLUMNS);
    return [[weightingOf(sample).result.weights], []];
  }
  const { table, scheme, options } = await readRaked(survey, order, NO_COLUMNS);
  const design = surveyDesign(table, scheme, { ...options, variance: "bootstrap", replicates });
  const { weights, issues } = design.replicateWeights();
  const own = design.issues.filter((each) => !design.raked.issues.includes(each));
  return [
    [design.raked.weights, ...weights],
    [...own, ...issues],
  ];
}

const data: Maker = async (survey, order, tell) => {
  const [{ file }, { weightColumn, overwrite, outputFormat }] = [survey, order.output];
  const format: FormatName = formatOfOutput(`.${outputFormat}`) ?? file.format;
  const extension = format === "sav" && extensionOf(survey.name) === "zsav" ? "zsav" : format;
  const replicates = countIn(order.analysis, "replicateColumns", 2, MOST_REPLICATES) ?? 0;
  const nameOf = (r: number): string => `${weightColumn.trim() || "weights"}${r > 0 ? `_rep${r}` : ""}`;
  const names = Array.from({ length: replicates + 1 }, (_, r) => nameOf(r));
  const replaced = findReplaced(file, names, overwrite !== "");
  const [columns, issues] = await weightColumns(survey, order, replicates);
  if (replicates > 0 && file.names.includes(nameOf(names.length))) {
    const details = `The column ${quote(nameOf(names.length))} is left from earlier replicates, and must not be used with these.`;
    issues.push(issue("warning", "stale-replicates", details));
  }
  tell({ label: "Writing the weighted file" });
  const context = { extension, issues };
  const added = names.map((name, k) => ({ name, values: columns[k], replaces: replaced[k] }));
  // A blob of each piece lets the browser move a large file out of this worker's memory as it grows.
  const pieces: Blob[] = [];
  for await (const chunk of writeFile(file, added, format, context)) pieces.push(new Blob([chunk.slice()]));
  return saved(survey, `weighted.${extension}`, pieces, issues);
};

const report: Maker = async (survey, order, tell) => {
  const { title, date, targetsSource, reportQuestion } = order.analysis;
  const weighting = weightingOf(await readRaked(survey, { ...order, analysis: NO_ANALYSIS }, NO_COLUMNS));
  tell({ label: "Writing the report" });
  const { means, shares } = tablesOf(order.analysis, [reportQuestion]);
  const request = { questions: [reportQuestion], means, shares };
  const compared =
    reportQuestion && FIGURES.choices(await readSample(survey, order, [reportQuestion], []), request);
  const { reportPage } = await import("@w/report/internal/page");
  const page = reportPage(weighting, {
    ...{ title, date, targetsSource },
    source: survey.name,
    issues: noticesOf(survey.file).filter(({ severity }) => severity === "warning"),
    comparison: compared ? compared.comparison : undefined,
    word: plainText,
  });
  return saved(survey, "report.html", [page]);
};

async function bookBytes(book: Book, format: string): Promise<BlobPart> {
  if (format === "html") return (await import("@w/report/internal/book")).bookPage(book);
  return format === "xlsx"
    ? (await bookWorkbook(book)).slice()
    : (format === "csv" ? bookCsv : bookJson)(book);
}

const tables: Maker = async (survey, order, tell) => {
  const { analysis } = order;
  const request = { ...tablesOf(analysis, analysis.questions), labels: questionLabels(survey.file) };
  const { columns, issues = [] } = request.questions ? {} : questionColumns(survey.file);
  const sample = await readSample(survey, order, request.questions ?? columns ?? [], namesInRequest(request));
  const book = makeBook(weighted(sample), request, {
    title: analysis.bookTitle,
    source: survey.name,
    weighting: sample.scheme && findingsOf(weightingOf(sample)).methods,
    columns,
    onProgress(share) {
      tell({ label: "Making the tables", share });
    },
  });
  const format = analysis.bookFormat || "xlsx";
  const said = new Set(book.tables.flatMap((table) => table.issues));
  return saved(survey, `tables.${format}`, [await bookBytes(book, format)], [...issues, ...said]);
};

const json = (value: unknown): string[] => [`${JSON.stringify(value, null, 2)}\n`];

export const DOWNLOADS = {
  data,
  report,
  tables,
  scheme(survey, { scheme }) {
    if (!scheme) throw refusal("invalid-option", "There are no targets yet.");
    return Promise.resolve(saved(survey, "scheme.json", json(schemeFromDict(scheme))));
  },
  request(survey, { analysis }) {
    const spec = { title: analysis.bookTitle.trim() || undefined, ...tablesOf(analysis, analysis.questions) };
    return Promise.resolve(saved(survey, "request.json", json(spec)));
  },
} satisfies Record<string, Maker>;

export type DownloadKind = keyof typeof DOWNLOADS;
