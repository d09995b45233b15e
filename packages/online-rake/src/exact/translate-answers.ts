import type { Issue } from "@w/core";
import { countOf, issue, nameMatcher, quote, throwIfErrors } from "@w/core/internal";
import type { MarginLayout, StreamVariable } from "../targets.js";

const KIND_NAMES = { proportion: "a proportion", mean: "a mean", levels: "levels" };

/** For each old name, the place of the new one that is the same or else loosely alike, or -1. */
function placesOf(old: readonly string[], names: readonly string[]): number[] {
  const [match, matchOld] = [nameMatcher(names), nameMatcher(old)];
  return old.map((name) => {
    const { indexes, exact } = match(name);
    const isMutual =
      indexes.length === 1 && (exact || matchOld(names[indexes[0]]).indexes.every((k) => old[k] === name));
    return isMutual ? indexes[0] : -1;
  });
}

/**
 * Gives a cell's answers under other targets for the same variables, which may come in another order and have other
 * levels. Throws unless every row can be kept. `totals` has the rows in each of the old levels.
 */
export function answerTranslator(
  from: MarginLayout,
  to: MarginLayout,
  totals: Float64Array,
): (answers: readonly number[]) => number[] {
  const issues: Issue[] = [];
  const refuse = ({ name }: StreamVariable, details: string): void => {
    issues.push(issue("error", "invalid-target", details, { variable: name }));
  };
  const namesIn = ({ variables }: MarginLayout): string[] => variables.map(({ name }) => name);
  const places = placesOf(namesIn(from), namesIn(to));
  for (const variable of to.variables.filter((_, v) => !places.includes(v)))
    refuse(
      variable,
      "The stream has no such variable, and cannot gain one. Leave it out, or start a new stream.",
    );
  const levels = from.variables.map((variable, v) => {
    const next = places[v] < 0 ? undefined : to.variables[places[v]];
    if (next?.kind !== variable.kind) {
      const change = next
        ? `has ${KIND_NAMES[variable.kind]}, and cannot change to ${KIND_NAMES[next.kind]}`
        : "is not in the new targets";
      refuse(
        variable,
        `This variable ${change}. Give every variable of the stream, each with the same kind of target.`,
      );
      return [];
    }
    const codes = placesOf(variable.levels, next.levels);
    variable.levels.forEach((level, k) => {
      const rows = totals[variable.start + k];
      if (codes[k] >= 0 || rows === 0) return;
      refuse(
        variable,
        `The new targets lack ${quote(level)}, which holds ${countOf(rows, "row")}. Keep that level; with a target of 0, its rows get no weight.`,
      );
    });
    return codes;
  });
  throwIfErrors(issues);
  const sources = to.variables.map((_, v) => places.indexOf(v));
  return (answers) =>
    sources.map((v) => (from.variables[v].kind === "mean" ? answers[v] : levels[v][answers[v]]));
}
