import { isMissing } from "@w/core/internal";
import { isNumber } from "./cell-number.js";
import { type GridValue, cellText } from "./grid.js";

/** A survey platform's header of several rows. */
export interface Platform {
  readonly name: string;
  readonly rows: number;
  readonly names: readonly string[];
  /** Each column's question. */
  readonly labels?: readonly string[];
  /** The cell of an added column in each row of the header. */
  readonly added: (name: string) => string[];
}

type Texts = readonly string[];

const IMPORT_ID = /^\{\s*["']ImportId["']\s*:/;
/** Columns that Qualtrics adds to every export: each one's name, then its description, without spaces or case. */
const QUALTRICS_COLUMNS = new Set([
  "responseid responseid",
  "startdate startdate",
  "enddate enddate",
  "recordeddate recordeddate",
  "status responsetype",
  "v1 responseid",
  "v2 responseset",
]);
const ANSWER_KIND = /^\s*(Open-Ended\s)?Response\s*$/;

const squeezed = (text = ""): string => text.replace(/[\s_]/g, "").toLowerCase();

function qualtrics(first: Texts, second: Texts, third: Texts): Platform | undefined {
  const idsAt = [second, third].findIndex((row) => row.some((cell) => IMPORT_ID.test(cell)));
  const described = first.some((name, j) =>
    QUALTRICS_COLUMNS.has(`${squeezed(name)} ${squeezed(second[j])}`),
  );
  if (idsAt < 0 && !described) return undefined;
  const rows = idsAt === 1 ? 3 : 2;
  const added = (name: string): string[] =>
    Array.from({ length: rows }, (_, k) =>
      k > 0 && k === idsAt + 1 ? JSON.stringify({ ImportId: name }) : name,
    );
  return { name: "Qualtrics", rows, names: first, labels: idsAt === 0 ? undefined : second, added };
}

/** The columns in which the second row says "Response", and no respondent does. */
function kindsIn(second: Texts, below: readonly Texts[]): number[] {
  return [...second.keys()].filter(
    (j) => ANSWER_KIND.test(second[j]) && !below.some((row) => row.at(j) === second[j]),
  );
}

/** Whether the row below the questions reads as SurveyMonkey's second header, though no column marks the file as its own. */
function readsAsChoices(first: Texts, second: Texts, below: readonly Texts[]): boolean {
  const recurs = (j: number): boolean => below.some((row) => row.at(j) === second[j]);
  const isUnnamed = (j: number): boolean => j > 0 && j < second.length && !first.at(j) && second[j] !== "";
  const filled = [...second.keys()].filter((j) => second[j] !== "");
  const kinds = kindsIn(second, below);
  const choices = filled.filter((j) => isUnnamed(j) || isUnnamed(j + 1));
  const others = filled.filter((j) => !kinds.includes(j) && !choices.includes(j));
  // So many are no accident, whatever stands in a column that someone has added.
  if (kinds.length > 2) return true;
  // A question with a single box is headed by that box's text, which no answer repeats.
  if (kinds.length > 1) return others.every((j) => !isNumber(second[j]) && !recurs(j));
  if (kinds.length === 1) return others.length === 0;
  // The column of a choice holds that choice or nothing.
  const isTicked = (j: number): boolean => below.every((row) => !row.at(j) || row[j] === second[j]);
  return others.length === 0 && choices.some(recurs) && choices.every(isTicked);
}

/** Below each question stands "Response", or one choice for each of its columns, of which only the first is named. */
function surveyMonkey(first: Texts, second: Texts, below: readonly Texts[]): Platform | undefined {
  const id = first.findIndex((name) => squeezed(name) === "respondentid");
  const noId = second[Math.max(id, 0)] === "";
  const branded = id >= 0 && first.some((name) => squeezed(name) === "collectorid");
  if (!(noId && (branded || kindsIn(second, below).length > 0)) && !readsAsChoices(first, second, below))
    return undefined;
  let question = "";
  const names = Array.from({ length: Math.max(first.length, second.length) }, (_, j) => {
    const [name = "", choice = ""] = [first.at(j), second.at(j)];
    question = name || question;
    return choice === "" || ANSWER_KIND.test(choice) ? name : `${question} - ${choice}`;
  });
  return { name: "SurveyMonkey", rows: 2, names, added: (name) => [name, "Response"] };
}

/** The platform whose header starts at the first of these rows, if any. */
export function platformOf(rows: readonly (readonly GridValue[])[]): Platform | undefined {
  const textOf = (cell: GridValue): string => (isMissing(cell) ? "" : cellText(cell));
  const [first = [], second = [], ...below] = rows.slice(0, 50).map((row) => Array.from(row, textOf));
  // A title above the header has too few cells to be its first row.
  const filled = (row: Texts): number => row.filter((cell) => cell !== "").length;
  if (filled(first) === 1 && filled(second) > 1 && !second.some((cell) => ANSWER_KIND.test(cell)))
    return undefined;
  return qualtrics(first, second, below.at(0) ?? []) ?? surveyMonkey(first, second, below);
}
