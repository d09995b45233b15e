import { type Factor, listOf, quote, recode, tabulate } from "@w/core/internal";
import {
  type IssueList,
  type Variable,
  levelsInOrder,
  looseLevel,
  matchLevels,
  readVariable,
  shownNames,
} from "@w/schemes/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";

/** A column or derived variable as raking would read it. The code `levels.length` is no answer. */
export interface AnswerColumn extends Factor {
  readonly levels: readonly string[];
  /** The variable by row, with a code for each spelling. */
  readonly spelled: Variable;
  /** The level of each spelling. */
  readonly levelOf: readonly number[];
  /** The levels that have a target. They come first. */
  readonly targeted: number;
}

/** For each loose form among some codes, its spellings, the most used first. */
function spellingsByForm(
  variable: Variable,
  codes: readonly number[],
  counts: Float64Array,
): Map<string, string[]> {
  const shown = shownNames(variable);
  const forms = new Map<string, string[]>();
  for (const code of codes.toSorted((a, b) => counts[b] - counts[a])) {
    const name = shown[code] ?? "";
    const spellings = forms.get(looseLevel(name)) ?? [];
    if (!spellings.includes(name)) spellings.push(name);
    forms.set(looseLevel(name), spellings);
  }
  return forms;
}

/** Reads a variable by row, with the scheme's bands, crosses and merges. */
export function readSpelled(
  { view, definition }: WeightedSample,
  name: string,
  issues: IssueList,
): Variable | undefined {
  return readVariable({ view, missingValues: definition.options.missingValues, issues }, definition, name);
}

/**
 * Sorts a variable's spellings into levels, given how many rows have each. Spellings of one of the `targets` are
 * one level, and so are other spellings that are loosely alike. Levels with no rows and no target are left out.
 */
export function sortSpellings(
  spelled: Variable,
  counts: Float64Array,
  targets: readonly string[],
  issues: IssueList,
): AnswerColumn {
  const { name } = spelled;
  const { ofCode } = matchLevels(spelled, targets);
  const shown = shownNames(spelled);
  const others = shown.flatMap((level, code) =>
    level === undefined || counts[code] === 0 || ofCode.has(code) || spelled.aside.has(code) ? [] : code,
  );
  const forms = spellingsByForm(spelled, others, counts);
  for (const spellings of forms.values()) {
    if (spellings.length === 1) continue;
    const details = `${listOf(spellings.map(quote))} are counted as one level.`;
    issues.add("notice", "loose-level", details, { variable: name });
  }

  const leading = new Set(Array.from(forms.values(), ([first]) => first));
  const levels = [...targets, ...levelsInOrder(spelled).filter((level) => leading.has(level))];
  const placeOf = new Map(levels.map((level, place) => [level, place]));
  const levelOf = shown.map((_, code) => ofCode.get(code)?.[0] ?? levels.length);
  for (const code of others) {
    levelOf[code] = placeOf.get(forms.get(looseLevel(shown[code] ?? ""))?.[0] ?? "") ?? levels.length;
  }
  const size = levels.length + 1;
  return {
    levels,
    size,
    codes: recode(spelled.codes, levelOf, size),
    spelled,
    levelOf,
    targeted: targets.length,
  };
}

/** The levels of a variable with one answer for each row. Those of excluded rows alone are left out. */
export function answersOf(sample: WeightedSample, spelled: Variable, issues: IssueList): AnswerColumn {
  const [counts] = tabulate([spelled], new Float64Array(sample.included));
  const targets = sample.targetLevels(spelled.name);
  // Where segments name different bands, the targets overlap, and the finer bands within them are the levels.
  const overlap =
    spelled.banded && [...matchLevels(spelled, targets).ofCode.values()].some((fits) => fits.length > 1);
  return sortSpellings(spelled, counts, overlap ? [] : targets, issues);
}
