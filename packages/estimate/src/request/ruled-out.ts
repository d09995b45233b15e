import { type Factor, looseName } from "@w/core/internal";
import { IssueList, sourceColumns, levelList } from "@w/schemes/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { type PickedRows, levelsNamed, rowsWith } from "./pick-rows.js";
import { type MultiQuestion, isMulti, readQuestion } from "./question.js";

/** What `within` and `where` settle about a level before any answer is counted: nobody can be in it, everybody must be, or neither. */
export type LevelStatus = "ruled out" | "certain" | "open";

/** The conditions of `within` and `where` on the variable itself, or on one that is made from the same column. */
function conditionsOn(
  { definition }: WeightedSample,
  selection: PickedRows,
  variable: string,
): PickedRows["conditions"] {
  const sourcesOf = (name: string): string[] => {
    const { categorical, numeric } = sourceColumns(definition, [name]);
    return [...categorical, ...numeric].map(looseName);
  };
  const own = new Set(sourcesOf(variable));
  const filters = Object.entries(definition.options.where ?? {}).map(([name, levels]) => ({
    variable: name,
    names: levelList(levels)?.map(String) ?? [],
  }));
  return [...filters, ...selection.conditions].filter((each) =>
    sourcesOf(each.variable).some((source) => own.has(source)),
  );
}

/**
 * The status of each level of a variable, whose last code is no answer. Within `{ vote: ["Yes", "No"] }`,
 * the vote "Unsure" is ruled out; within `{ vote: ["Yes"] }`, "Yes" is certain.
 */
export function levelStatuses(
  sample: WeightedSample,
  selection: PickedRows,
  variable: string,
  { codes, size }: Factor,
): LevelStatus[] {
  const conditions = conditionsOn(sample, selection, variable);
  if (conditions.length === 0) return new Array<LevelStatus>(size - 1).fill("open");

  const passes = new Uint8Array(codes.length).fill(1);
  let admitsUnseen = false;
  for (const { variable: name, names } of conditions) {
    // Any problem with a condition was reported when it was first read.
    const answers = readQuestion(sample, name, new IssueList(), names);
    if (!answers) continue;
    if (isMulti(answers)) {
      // To have ticked one choice rules no other answer out.
      admitsUnseen = true;
      continue;
    }
    const { picked } = rowsWith(answers, names);
    for (let row = 0; row < passes.length; row++) passes[row] &= picked[row];
    admitsUnseen ||= names.some((each) => !rowsWith(answers, [each]).picked.includes(1));
  }
  const [isSeen, isAdmitted] = [new Uint8Array(size), new Uint8Array(size)];
  for (let row = 0; row < passes.length; row++) {
    isSeen[codes[row]] = 1;
    isAdmitted[codes[row]] |= passes[row];
  }
  // A condition may name an answer that nobody in the sample gave, though somebody in the population might.
  const possible = Array.from(isAdmitted.subarray(0, -1), (admitted, code) =>
    isSeen[code] ? admitted === 1 : admitsUnseen,
  );
  const isSettled = !admitsUnseen && possible.filter(Boolean).length === 1;
  return possible.map((can) => (!can ? "ruled out" : isSettled ? "certain" : "open"));
}

/** The status of ticking none and any of some choices. Only a condition that asks for no other choice settles it. */
export function tickStatuses(
  sample: WeightedSample,
  selection: PickedRows,
  question: MultiQuestion,
  levels: readonly number[],
): LevelStatus[] {
  const { name } = question.spelled;
  const isCertain = conditionsOn(sample, selection, name).some(
    ({ variable, names }) =>
      looseName(variable) === looseName(name) &&
      levelsNamed(question, names).every((level) => levels.includes(level)),
  );
  return isCertain ? ["ruled out", "certain"] : ["open", "open"];
}
