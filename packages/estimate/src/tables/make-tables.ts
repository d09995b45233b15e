import type { BannerColumn, BannerTable, Issue } from "@w/core";
import { SMALL_BASE, issue, listOf, quote } from "@w/core/internal";
import { IssueList } from "@w/schemes/internal";
import { FEW_DEGREES } from "../base-issues.js";
import type { DesignedSample } from "../sample/survey.js";
import type { Banner } from "./banner.js";
import { type TableFigures, bookFigures } from "./book-figures.js";
import { cellMaker } from "./letters.js";
import { readBook } from "./read-book.js";
import { type TablesOptions, readTablesRequest } from "./request.js";

/** What the command and the app add to a request. */
export interface TablesContext {
  /** The columns to choose the questions from, in order. By default they are the table's. */
  readonly columns?: readonly string[];
  /** Told what part of the work is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

function columnsOf(banner: Banner, table: TableFigures, isByDesign: boolean): BannerColumn[] {
  return table.columns.map(({ n, effectiveBase, clusters }, column) => {
    const untested = n < SMALL_BASE ? "small-base" : isByDesign && clusters === 1 ? "one-cluster" : undefined;
    return { ...banner.columns[column], n, effectiveBase, ...(untested && { untested }) };
  });
}

/** Warns of columns whose standard errors are in doubt although their bases are not small. */
function columnIssues(banner: Banner, { columns, emptied }: TableFigures, question: string): Issue[] {
  if (columns[0].n === 0)
    return [
      issue("warning", "empty-domain", "Nobody answered, so the table is empty.", { variable: question }),
    ];
  const warn = (type: string, isSo: (column: number) => boolean, say: (names: string) => string): Issue[] => {
    const names = banner.columns.flatMap(({ level = "Total", letter }, column) =>
      columns[column].n >= SMALL_BASE && isSo(column) ? `${quote(level)}${letter ? ` (${letter})` : ""}` : [],
    );
    return names.length === 0 ? [] : [issue("warning", type, say(listOf(names, 6)))];
  };
  return [
    ...warn(
      "few-clusters",
      (column) => columns[column].degreesOfFreedom < FEW_DEGREES,
      (names) =>
        `So few clusters hold the base of ${names} that there are fewer than ${FEW_DEGREES} degrees of freedom. Standard errors and letters there are rough.`,
    ),
    ...warn(
      "replicate-empty-domain",
      (column) => emptied[column],
      (names) => `Some replicates have nobody in ${names}, so standard errors there may be too small.`,
    ),
  ];
}

/** A table for each question, by every column of the banner. */
export function makeTables(
  survey: DesignedSample,
  options?: TablesOptions,
  { onProgress = () => undefined, columns: candidates = survey.sample.view.names }: TablesContext = {},
): BannerTable[] {
  const issues = new IssueList();
  const request = readTablesRequest(options, issues);
  const { banner, questions } = readBook(survey, request, candidates, issues);
  const isByDesign = request.test === "design";
  const pairs = isByDesign ? banner.pairs : [];
  const figures = bookFigures(survey, { banner, questions, pairs, onProgress }, issues);
  const [cellsOf, shared] = [cellMaker(banner, request), issues.toArray()];
  return questions.map(({ name, label, multi, leftOut, lines, issues: own }, q) => {
    const table = figures[q];
    const columns = columnsOf(banner, table, isByDesign);
    return {
      question: name,
      label,
      multi,
      ...(leftOut.length > 0 && { leftOut }),
      columns,
      rows: lines.map((line, k) => ({
        ...line,
        cells: cellsOf({ ...table.lines[k], table, isMean: line.kind === "mean" }, columns),
      })),
      issues: [...own.toArray(), ...columnIssues(banner, table, name), ...shared],
    };
  });
}
