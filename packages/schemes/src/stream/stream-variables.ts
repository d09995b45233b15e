import { quote, refusal } from "@w/core/internal";
import { mergedTargets } from "../bind/merge-levels.js";
import type { Variable } from "../bind/variable.js";
import type { NamedTargets } from "../definition.js";
import { checked } from "../issue-list.js";
import { type ChoiceTargets, choiceTargeter } from "../multi/choice-targets.js";

/** A raker knows only variables with one answer, so each choice of a question is one, such as "media: TV". */
function choiceVariables(variable: Variable, given: NamedTargets): [string, ChoiceTargets][] | undefined {
  const { name, multi } = variable;
  const choices = multi && checked((issues) => choiceTargeter(variable, multi, issues)(given, null));
  return choices?.map((choice) => [`${name}: ${choice.match.names[0]}`, choice]);
}

/** The raker's variables for one of a scheme's, with their targets. */
export function rakerTargets(variable: Variable, given: NamedTargets): [string, Record<string, number>][] {
  const choices = choiceVariables(variable, given);
  if (!choices) return [[variable.name, Object.fromEntries(mergedTargets(variable, given))]];
  return choices.map(([field, { match, amounts }]) => [
    field,
    Object.fromEntries(match.names.map((level, k) => [level, amounts[k]])),
  ]);
}

/** The level of each of those variables, where `variable` has a single row. */
export function rakerLevels(variable: Variable, given: NamedTargets): [string, string | null][] {
  const {
    name,
    names,
    aside,
    codes: [code],
  } = variable;
  if (aside.has(code))
    throw refusal("unknown-level", `${quote(names[code])} is in none of the bands.`, { variable: name });
  const choices = choiceVariables(variable, given);
  if (!choices) return [[name, names[code] ?? null]];
  return choices.map(([field, { match, marks }]) => [field, match.names.at(marks[code]) ?? null]);
}
