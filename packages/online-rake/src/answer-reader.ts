import type { Issue } from "@w/core";
import {
  type NamedRange,
  issue,
  levelName,
  listOf,
  looseName,
  nameMatcher,
  nearestName,
  quote,
  readRange,
  toNumber,
} from "@w/core/internal";
import { LARGEST_VALUE, type StreamVariable } from "./targets.js";

/** Turns a value that is not missing into an answer, or into the reason why it is none. */
export type AnswerReader = (value: unknown) => number | Issue;

const YES_OR_NO = new Map([
  ["0", 0],
  ["false", 0],
  ["no", 0],
  ["1", 1],
  ["true", 1],
  ["yes", 1],
]);
/** Loose spellings are remembered up to this many, so that memory stays bounded whatever arrives. */
const MOST_SPELLINGS = 10_000;

function proportionReader({ name }: StreamVariable, onNotice?: (notice: Issue) => void): AnswerReader {
  let isWarned = false;
  return (value) => {
    if (value === 0 || value === false) return 0;
    if (value === 1 || value === true) return 1;
    if (typeof value === "bigint" || Number.isFinite(value)) {
      if (!isWarned && value !== 0n && value !== 1n) {
        isWarned = true;
        const details = `${quote(value)} counts as yes, as does any number but 0. If it is a code for "no" or for no answer, recode the column as 0 and 1, or give a target for each level.`;
        onNotice?.(issue("warning", "not-binary", details, { variable: name }));
      }
      return value ? 1 : 0;
    }
    const answer =
      typeof value === "string" ? (YES_OR_NO.get(value) ?? YES_OR_NO.get(looseName(value))) : undefined;
    if (answer !== undefined) return answer;
    const details = `Expected 0 or 1, true or false, or yes or no, but found ${quote(value)}. For other answers, give a target for each level.`;
    return issue("error", "not-binary", details, { variable: name });
  };
}

function meanReader({ name }: StreamVariable): AnswerReader {
  return (value) => {
    const number = toNumber(value);
    // Adding 0 turns -0 into 0, as saving would.
    if (Math.abs(number) <= LARGEST_VALUE) return number + 0;
    const expected = Number.isFinite(number) ? `a number within ±${LARGEST_VALUE}` : "a finite number";
    return issue("error", "not-a-number", `Expected ${expected}, but found ${quote(value)}.`, {
      variable: name,
    });
  };
}

/** The levels as ranges such as "18-34", if all that have a digit are ranges, and not all are single numbers. */
function bandsAmong(levels: readonly string[]): (NamedRange | undefined)[] {
  const ranges = levels.map(readRange);
  const areBands = ranges.every((range, k) => range ?? !/\d/.test(levels[k]));
  return areBands && ranges.some((range) => range && range.low < range.high) ? ranges : [];
}

/** Gives a reader of numbers as the bands that the levels name. It gives `undefined` for anything else. */
function bandReader(
  { name, levels }: StreamVariable,
  onNotice?: (notice: Issue) => void,
): (spelling: string) => number | Issue | undefined {
  const context = { variable: name };
  let bands: ReturnType<typeof bandsAmong> | undefined;
  let isAnnounced = false;
  return (spelling) => {
    const number = toNumber(spelling);
    if (!Number.isFinite(number) || (bands ??= bandsAmong(levels)).length === 0) return undefined;
    const fits = bands.flatMap((band, k) => (band && band.from <= number && number < band.below ? k : []));
    if (fits.length === 0) {
      const details = `${quote(spelling)} is in no band: the bands are ${listOf(levels.map(quote))}.`;
      return issue("error", "unknown-level", details, context);
    }
    if (fits.length > 1) {
      const details = `The bands ${listOf(fits.map((k) => quote(levels[k])))} overlap at ${number}. Rename them so that each value is in one.`;
      return issue("error", "overlapping-bands", details, context);
    }
    if (!isAnnounced)
      onNotice?.(
        issue("notice", "bands-by-name", "Numbers are put in bands by the targets' names.", context),
      );
    isAnnounced = true;
    return fits[0];
  };
}

function levelReader(variable: StreamVariable, onNotice?: (notice: Issue) => void): AnswerReader {
  const { name, levels } = variable;
  const bandOf = bandReader(variable, onNotice);
  const known = new Map<unknown, number>(levels.map((level, k) => [level, k]));
  const match = nameMatcher(levels);
  const context = { variable: name };
  return (value) => {
    const code = known.get(value);
    if (code !== undefined) return code;
    const spelling = levelName(value) ?? "";
    const { indexes, exact } = match(spelling);
    if (indexes.length > 1) {
      const details = `${quote(spelling)} fits the levels ${listOf(indexes.map((k) => quote(levels[k])))}. Spell it exactly.`;
      return issue("error", "ambiguous-level", details, context);
    }
    const band = indexes.length === 0 ? bandOf(spelling) : undefined;
    if (typeof band === "number" && known.size < levels.length + MOST_SPELLINGS) known.set(value, band);
    if (band !== undefined) return band;
    if (indexes.length === 0) {
      const nearest = nearestName(spelling, levels);
      const hint =
        nearest === undefined
          ? `The levels are ${listOf(levels.map(quote))}.`
          : `Did you mean ${quote(nearest)}?`;
      return issue("error", "unknown-level", `${quote(spelling)} has no target. ${hint}`, context);
    }
    if (known.size < levels.length + MOST_SPELLINGS) {
      const isNew = !known.has(spelling);
      known.set(typeof value === "object" ? spelling : value, indexes[0]);
      const details = `Reading ${quote(spelling)} as ${quote(levels[indexes[0]])}.`;
      if (isNew && !exact) onNotice?.(issue("notice", "loose-level", details, context));
    }
    return indexes[0];
  };
}

export function answerReader(variable: StreamVariable, onNotice?: (notice: Issue) => void): AnswerReader {
  if (variable.kind === "levels") return levelReader(variable, onNotice);
  return variable.kind === "mean" ? meanReader(variable) : proportionReader(variable, onNotice);
}
