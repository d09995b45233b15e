import type { BannerTable } from "@w/core";
import {
  type Book,
  type BookTable,
  SMALL_BASE,
  UNTESTED_MARKS,
  countOf,
  fixed,
  listOf,
  percent,
  quote,
} from "@w/core/internal";
import { IssueList, levelList, membersOf, namesIn } from "@w/schemes/internal";
import { effectiveSizeOf } from "../margin-of-error.js";
import type { DesignedSample } from "../sample/survey.js";
import { type TablesContext, makeTables } from "./make-tables.js";
import { byQuestion, isDoubtfulCode } from "./read-book.js";
import { type TablesOptions, type TablesRequest, readTablesRequest } from "./request.js";

/** A banner variable's wording is its heading only if it is no longer than this. */
const LONGEST_HEADING = 48;

/** What the command and the app know of a book beyond its tables. */
interface BookContext extends TablesContext {
  readonly title?: string;
  /** The name of the survey's file. */
  readonly source?: string;
  /** A paragraph on how the weights were made, unless they came with the table. */
  readonly weighting?: string;
}

/** ` whose region is North or East`, or nothing where there are no conditions. */
function whose(conditions: unknown): string {
  return Array.from(
    membersOf(conditions) ?? [],
    ([name, levels]) => ` whose ${name} is ${levelList(levels)?.join(" or ") ?? ""}`,
  ).join(" and");
}

function givenWeighting({ sample: { weights, definition }, weightColumns = [] }: DesignedSample): string {
  const column = weightColumns.length > 0 ? `in the column ${weightColumns[0]}` : "that came with the data";
  const size = effectiveSizeOf(weights);
  const filter = whose(definition.options.where);
  return `Figures are weighted by the weights ${column}, which give an effective sample size of ${fixed(size)}.${filter && ` Only respondents${filter} are included.`}`;
}

function varianceNote(
  { sampling, supplied, clusters, sample }: DesignedSample,
  isWeightedHere: boolean,
): string {
  if (supplied)
    return `Standard errors come from the data's ${countOf(supplied.length, "replicate weight")}.`;
  const method =
    sampling.variance === "linearized"
      ? "linearisation"
      : sampling.variance === "jackknife"
        ? "the jackknife"
        : `the bootstrap, with ${countOf(sampling.replicates, "replicate")}`;
  const units = namesIn(sampling.psu ?? sample.definition.options.household);
  const allowed = [
    isWeightedHere ? "the weighting" : "the unequal weights",
    ...(sampling.strata ? [`the strata (${namesIn(sampling.strata).join(", ")})`] : []),
    ...(units.length > 0 ? [`${countOf(clusters.count, "cluster")} (${units.join(", ")})`] : []),
    ...(sampling.fpc ? ["the finite population"] : []),
  ];
  return [
    `Standard errors are found by ${method}, and allow for ${listOf(allowed)}.`,
    ...(isWeightedHere ? [] : ["They do not allow for how the weights were made."]),
    ...(units.length > 0 ? [] : ["Respondents are taken to have been drawn one by one, not in clusters."]),
  ].join(" ");
}

function lettersNote({ test, confidence }: TablesRequest): string {
  const method =
    test === "design"
      ? "The test is a two-sided t-test on the standard error of the difference, which allows for columns that overlap."
      : "The test is a two-sided pooled z-test on the effective bases. It allows for unequal weights, but not for raking, strata, clusters or columns that overlap.";
  return `A letter marks a figure that is significantly higher than the one in the column with that letter, at ${percent(confidence, 6)} confidence. Only columns under the same heading are compared. ${method} No allowance is made for the number of comparisons, so about ${percent(1 - confidence, 6)} of pairs that do not really differ can be expected to get a letter${test === "design" ? ", and somewhat more where a column is small" : " where the test's assumptions hold"}.`;
}

const BASES_NOTE = `Each table leaves out those who did not answer its question, and each column those with no answer for its heading. The unweighted base is the number of respondents. The effective base is Kish's: the size of an unweighted sample that would be about as precise, if only the unequal weights mattered. A column with an unweighted base under ${SMALL_BASE} is marked ${UNTESTED_MARKS["small-base"]} and is not tested.`;

const UNTESTED_NOTES = {
  "small-base": `Small base (under ${SMALL_BASE}): read with caution. Not tested.`,
  "one-cluster": "The base lies in a single cluster. Not tested.",
};

function withWords(table: BannerTable, { confidence, within }: TablesRequest): BookTable {
  const { columns, rows, multi, leftOut = [], issues } = table;
  const except = leftOut.length > 0 ? `, leaving out ${listOf(leftOut.map(quote))}` : "";

  const figures = rows.at(0)?.kind === "mean" ? "Weighted means." : "Weighted column percentages.";
  const several = multi ? " Several answers were allowed, so they need not sum to 100%." : "";
  const marks = new Set(columns.flatMap(({ untested }) => untested ?? []));
  const letters = `Letters: significantly higher than that column, at ${percent(confidence, 6)} confidence.`;
  return {
    ...table,
    caption: `Base: all${whose(within) && ` those${whose(within)},`} who answered${except}. ${figures}${several}`,
    footnotes: [
      ...(issues.some(isDoubtfulCode)
        ? ["The means include values that look like codes for no answer."]
        : []),
      ...(columns.length > 1 ? [letters] : []),
      ...Array.from(marks, (why) => `${UNTESTED_MARKS[why]} ${UNTESTED_NOTES[why]}`),
    ],
  };
}

/** The cautions about standard errors that a reader of the tables needs. Other warnings are for whoever makes them. */
function cautionsOf(tables: readonly BannerTable[]): string[] {
  const types = new Set(tables.flatMap(({ issues }) => issues.map(({ issueType }) => issueType)));
  return Object.entries({
    "few-clusters": "Some columns lie in very few clusters, so their letters are rough.",
    "replicate-empty-domain":
      "Some replicates have nobody in some columns, whose standard errors may be too small.",
    "replicate-missed-targets": "Some replicates could not meet the targets as they were set.",
  }).flatMap(([type, text]) => (types.has(type) ? text : []));
}

/** The tables, with the words that a reader needs: who is in each base, how they were weighted, and what the letters mean. */
export function makeBook(survey: DesignedSample, options: TablesOptions, context: BookContext = {}): Book {
  const tables = makeTables(survey, options, context);
  const request = readTablesRequest(options, new IssueList());
  const labelOf = byQuestion(request.labels);
  const headingOf = (name: string, label = labelOf(name) ?? name): string =>
    label.length <= LONGEST_HEADING ? label : name;
  const respondents = countOf(survey.sample.weights.filter((weight) => weight !== 0).length, "respondent");
  const errors = [varianceNote(survey, context.weighting !== undefined), ...cautionsOf(tables)];
  return {
    title: context.title?.trim() || "Survey tables",
    subtitle: [context.source, respondents, countOf(tables.length, "table")].filter(Boolean).join(" · "),
    notes: [
      { heading: "Weighting", text: context.weighting ?? givenWeighting(survey) },
      { heading: "Bases", text: BASES_NOTE },
      ...(request.banner.length > 0 ? [{ heading: "Letters", text: lettersNote(request) }] : []),
      ...(request.test === "design" ? [{ heading: "Standard errors", text: errors.join(" ") }] : []),
    ],
    headings: new Map(request.banner.map((name) => [name, headingOf(name)])),
    tables: tables.map((table) => withWords(table, request)),
  };
}
