import { type Factor, gatherCodes, listOf, quote, recode, tabulate } from "@w/core/internal";
import {
  IssueList,
  type Variable,
  levelsInOrder,
  looseLevel,
  matchLevels,
  poolTable,
  shownNames,
} from "@w/schemes/internal";
import type { Sample } from "../sample/sample.js";

/** A column or derived variable as raking would read it. The code `levels.length` is no answer. */
export interface Answers extends Factor {
  readonly levels: readonly string[];
  /** The variable by row, with a code for each spelling. */
  readonly spelled: Variable;
  /** The level of each spelling. */
  readonly levelOf: readonly number[];
  /** The levels that have a target. They come first. */
  readonly targeted: number;
}

function readVariable(
  { view, definition, plan }: Sample,
  name: string,
  issues: IssueList,
): Variable | undefined {
  const own = new IssueList();
  const { cells, variables } = poolTable(
    view,
    { ...definition, layout: { kind: "flat", targets: new Map() }, means: new Map() },
    { missingValues: plan.binding.options.missingValues, where: { [name]: [] } },
    own,
  );
  issues.include(own.toArray().filter(({ issueType }) => issueType !== "unused-variable"));
  const variable = variables.get(name);
  return variable && cells.ofRow
    ? { ...variable, codes: gatherCodes(variable.codes, cells.ofRow) }
    : variable;
}

/** The levels that the scheme gives a variable, in its order. */
function targetLevels({ plan: { binding }, definition }: Sample, name: string): string[] {
  const isIt = (other: string): boolean => looseLevel(other) === looseLevel(name);
  const isSegment = definition.layout.kind === "segments" && isIt(binding.groupVariable);
  const v = binding.means.some((mean) => isIt(mean.name))
    ? -1
    : binding.variables.findIndex((variable) => isIt(variable.name));
  const levels = binding.blocks.flatMap(({ group, targets }) =>
    isSegment ? group : v < 0 ? [] : (targets[v]?.levels ?? []),
  );
  return [...new Set(levels)].filter((level) => level !== null);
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

/**
 * Reads a variable, with the scheme's bins, crosses and merges. Spellings of one target are one
 * level, and so are other spellings that are loosely alike. Levels of excluded rows alone are left out.
 */
export function readAnswers(sample: Sample, name: string, issues: IssueList): Answers | undefined {
  const spelled = readVariable(sample, name, issues);
  if (!spelled) return undefined;
  const { ofRow, count } = sample.clusters;
  const [counts] = tabulate(
    [spelled],
    Float64Array.from(ofRow).map((cluster) => Number(cluster < count)),
  );
  const targets = targetLevels(sample, name);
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
