import type { Issue } from "@w/core";
import {
  type NamedRange,
  issue,
  listOf,
  nameMatcher,
  option,
  quote,
  readRange,
  throwIfErrors,
} from "@w/core/internal";
import type { ReadTargetsOptions } from "../targets/options.js";
import { sexKey, sexNamed } from "./label.js";

/** A level under the user's name, and the labels in the table that make it up. */
export interface WantedLevel {
  readonly name: string;
  readonly labels: readonly string[];
}

export interface WantedVariable {
  readonly name: string;
  /** Empty where the levels are to be the table's own. */
  readonly levels: readonly WantedLevel[];
}

/** What the user has asked for. */
export interface Request {
  readonly variables: readonly WantedVariable[];
  /** The sets of targets to make, each a list of indexes into `variables`: one for a variable, more for a cross. */
  readonly margins: readonly (readonly number[])[];
  /** The user's own picks, and those that other options amount to. */
  readonly picks: readonly string[];
  readonly options: ReadTargetsOptions;
}

/** Each item is a label, or `Name=label`. Items with the same name are one level, and `Name=a+b` is two such items. */
function levelsOf(items: readonly (string | number)[]): WantedLevel[] {
  const labels = new Map<string, string[]>();
  for (const item of items.map(String)) {
    const at = item.search(/(?<=[^<>])=/);
    const name = (at < 0 ? item : item.slice(0, at)).trim();
    const own = at < 0 ? [name] : item.slice(at + 1).split(/(?<=[^+]) ?\+ ?(?=[^+ ])/);
    labels.set(name, [...new Set([...(labels.get(name) ?? []), ...own.map((label) => label.trim())])]);
  }
  return Array.from(labels, ([name, own]) => ({ name, labels: own }));
}

/** The range of each of a variable's labels, if every one is a range. */
export function rangesOf({ levels }: WantedVariable): NamedRange[][] | undefined {
  if (levels.length === 0 || levels.some(({ name }) => sexNamed(name))) return undefined;
  const ranges = levels.map(({ labels }) => labels.flatMap((label) => readRange(label) ?? []));
  return ranges.every((own, k) => own.length === levels[k].labels.length) ? ranges : undefined;
}

/** The first two of some names whose ranges share a number. If `lenient`, they may share an edge. */
export function overlapping(
  names: readonly string[],
  lenient: boolean = false,
): [string, string] | undefined {
  const bands = names
    .flatMap((name) => [readRange(name) ?? []].flat().map((range) => ({ name, ...range })))
    .sort((a, b) => (a.from === b.from ? 0 : a.from - b.from));
  const at = bands.findIndex(
    ({ from }, k) => k > 0 && from < bands[k - 1][lenient && from > bands[k - 1].from ? "high" : "below"],
  );
  return at < 0 ? undefined : [bands[at - 1].name, bands[at].name];
}

function countedTwice(variable: WantedVariable): Issue[] {
  const labels = variable.levels.flatMap((level) => level.labels);
  const keys = labels.map((label) => sexKey(label));
  const twin = keys.findIndex((key, k) => keys.indexOf(key) < k);
  const pair =
    twin >= 0 ? [labels[keys.indexOf(keys[twin])], labels[twin]] : rangesOf(variable) && overlapping(labels);
  if (!pair) return [];
  const details = `${listOf(pair.map(quote))} overlap, so some people would be counted twice. Ask for levels that do not.`;
  return [issue("error", "overlapping-levels", details, { variable: variable.name })];
}

function marginsOf(
  names: readonly string[],
  cross: ReadTargetsOptions["cross"],
  issues: Issue[],
): number[][] {
  const fault = (details: string): void => void issues.push(issue("error", "invalid-option", details));
  const lists =
    cross === true
      ? [names]
      : !cross
        ? []
        : cross.every((each) => typeof each === "string")
          ? [cross]
          : cross;
  const match = nameMatcher(names);
  const crosses = lists.map((list) => {
    if (new Set(list).size < 2) fault(`${option("cross")} needs two or more wanted variables.`);
    return [...new Set(list)].flatMap((name) => {
      const index = match(name).indexes.at(0);
      if (index === undefined)
        fault(
          `${option("cross")} names ${quote(name)}, but the wanted variables are ${listOf(names.map(quote))}.`,
        );
      return index ?? [];
    });
  });
  const alone = [...names.keys()].filter((k) => !crosses.some((each) => each.includes(k))).map((k) => [k]);
  return [...alone, ...crosses].sort((a, b) => Math.min(...a) - Math.min(...b));
}

/** Reads the options that say what is wanted. Throws with all that is wrong with them. */
export function readRequest(options: ReadTargetsOptions): Request {
  const { want = {}, pick = [], where = {}, valueColumn, columns = [] } = options;
  const named = [...new Set([...columns, ...Object.keys(want)])];
  const variables = named.map((name) => ({
    name,
    levels: levelsOf(Object.hasOwn(want, name) ? want[name] : []),
  }));
  const issues = variables.flatMap(countedTwice);
  const margins = marginsOf(named, options.cross, issues);
  throwIfErrors(issues);
  const rows = Object.entries(where).flatMap(([column, levels]) =>
    [levels].flat().map((level) => `${column}=${String(level)}`),
  );
  const picks = [
    ...new Set([...[pick].flat().map(String), ...rows, ...(valueColumn === undefined ? [] : [valueColumn])]),
  ];
  return { variables, margins, picks, options };
}
