import {
  type EncodedColumn,
  isCodedColumn,
  looseName,
  missingValuesIn,
  nameMatcher,
  toNumber,
} from "@w/core/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";

/** Whole numbers with no more values than this may be codes. A scale from 0 to 10, with 98 and 99, has 13. */
const MOST_CODES = 20;
/** Text with more different answers than this is not a closed question, unless the answers are labelled. */
export const MOST_TEXTS = 100;
/** So many answers are enough to judge by how often they repeat. */
const ENOUGH = 20;

const IDENTIFIER =
  /(^|[^a-z])(id|uuid|guid|serial|record|caseno|ip ?address|e-?mail address)$|^id[^a-z]|(case|resp|respondent|response|hh|person|user|panel)id$/;
const CODE_NAME = /(^|[^a-z])(zip|zip ?code|post ?code|postal ?code|fips|phone|telephone)($|[^a-z])/;
const DESIGN_NAME = /^(psu|cluster|stratum|strata|fpc)$/;
const WEIGHT = /weight|wgt|wght|(^|[^a-z])wt|wt\d*$/;
const DATE_NAME = /(^|[^a-z])(date|timestamp)([^a-z]|$)/;
const DATE = /^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.](\d\d?|[a-z]{3})[-/.]\d{2,4}|\d\d?:\d\d:\d\d)($|[T ,.])/i;
const SMALL_CODE = /^-?(\d\d?|9+\d)$/;

/** The different answers in a column, without those that count as missing. */
interface Values {
  readonly texts: readonly string[];
  readonly numbers: readonly number[];
  /** The number of rows that have one. */
  readonly answers: number;
  readonly isLabelled: boolean;
}

function valuesOf({ view, included, definition }: WeightedSample, name: string): Values {
  const { codes, levels, labels, missingLevels }: EncodedColumn = view.encoded(name);
  const counts = new Int32Array(levels.length + 1);
  for (let row = 0; row < codes.length; row++) counts[codes[row]] += included[row];
  const blanks = new Set(
    [...missingValuesIn(name, definition.options.missingValues), ...(missingLevels ?? [])].map((each) =>
      looseName(String(each)),
    ),
  );
  const used = [...levels.keys()].filter(
    (code) => counts[code] > 0 && (blanks.size === 0 || !blanks.has(looseName(levels[code]))),
  );
  const texts = used.map((code) => levels[code]);
  return {
    texts,
    numbers: texts.map((text) => toNumber(text)).filter(Number.isFinite),
    answers: used.reduce((sum, code) => sum + counts[code], 0),
    isLabelled: labels !== undefined && used.every((code) => labels[code] !== undefined),
  };
}

const areNumbers = ({ texts, numbers, isLabelled }: Values): boolean =>
  !isLabelled && 2 * numbers.length > texts.length;

function areAmounts(values: Values): boolean {
  const { numbers, answers } = values;
  if (!areNumbers(values)) return false;
  if (numbers.length > MOST_CODES || !numbers.every(Number.isInteger)) return true;
  return answers < 10 * numbers.length && !numbers.every((number) => SMALL_CODE.test(String(number)));
}

/** Whether a variable is a column of amounts, such as an income, and not of answers or their codes. */
export function holdsAmounts(sample: WeightedSample, variable: string): boolean {
  const { view, definition } = sample;
  const index = view.names.includes(variable)
    ? view.names.indexOf(variable)
    : nameMatcher(view.names)(variable).indexes.at(0);
  const isRecoded = [...definition.derive.keys(), ...definition.merge.keys()].some(
    (name) => looseName(name) === looseName(variable),
  );
  if (index === undefined || isRecoded || sample.targetLevels(variable).length > 0) return false;
  return areAmounts(valuesOf(sample, view.names[index]));
}

/** Why a column is not a question. */
export type NoQuestion =
  "identifiers" | "weights" | "dates" | "free text" | "no answers" | "the sample's design";

function holdsDates({ view }: WeightedSample, name: string, { texts }: Values): boolean {
  const column = view.column(name);
  const sampled = texts.slice(0, 200);
  return (
    (isCodedColumn(column) ? column.levels : column)[0] instanceof Date ||
    sampled.filter((text) => DATE.test(text)).length > 0.9 * sampled.length
  );
}

/** Judges a column by its name and its values. Gives nothing for one that looks like a question. */
export function whyNoQuestion(sample: WeightedSample, name: string): NoQuestion | undefined {
  const values = valuesOf(sample, name);
  const { texts, numbers, answers, isLabelled } = values;
  if (answers === 0) return "no answers";
  if (isLabelled) return undefined;
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();
  const isVaried = texts.length > MOST_CODES;
  const allDiffer = texts.length === answers;
  if (holdsDates(sample, name, values) || (DATE_NAME.test(words) && isVaried)) return "dates";
  if (IDENTIFIER.test(words) && (isVaried || allDiffer)) return "identifiers";
  if (areNumbers(values)) {
    const areWhole = numbers.every(Number.isInteger);
    if (WEIGHT.test(words) && !areWhole) return "weights";
    if (CODE_NAME.test(words) && isVaried) return "identifiers";
    // A few clusters are more likely the segments of a market than those of a sample.
    if (DESIGN_NAME.test(words) && (isVaried || words !== "cluster")) return "the sample's design";
    // Serial numbers only rise or lie close together, and amounts do neither.
    const span = numbers.reduce((a, b) => Math.max(a, b)) - numbers.reduce((a, b) => Math.min(a, b));
    const rise = numbers.every((number, k) => k === 0 || number > numbers[k - 1]);
    const isSerial = rise || span < 10 * answers || answers >= 50 * ENOUGH;
    return areWhole && allDiffer && answers >= ENOUGH && isSerial ? "identifiers" : undefined;
  }
  const seldomRepeat =
    answers >= ENOUGH ? 2 * texts.length > answers : allDiffer && texts.join("").length > 25 * answers;
  const fewAnswered = allDiffer && 10 * answers < sample.view.rows && answers > 1;
  if (!seldomRepeat && !fewAnswered && texts.length <= MOST_TEXTS) return undefined;
  return allDiffer && texts.every((text) => /^\S*\d\S*$/.test(text)) ? "identifiers" : "free text";
}
