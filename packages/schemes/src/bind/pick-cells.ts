import { type Factor, didYouMean, findCells, quote, recode, sum } from "@w/core/internal";
import { append } from "../append.js";
import type { Group } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import type { Where } from "../rake-options.js";
import { respondents, respondentsHave } from "../wording.js";
import { noticeLoose } from "./assign-levels.js";
import type { BindContext } from "./context.js";
import { findNamedLevels } from "./find-named-levels.js";
import { reportUnplaced } from "./report-strays.js";
import { EXCLUDED } from "./cell-selection.js";
import { dateHint } from "./stray-advice.js";
import type { Variable } from "./variable.js";

function namesIn(levels: Where[string]): string[] {
  return typeof levels === "object" ? levels.map(String) : [String(levels)];
}

/**
 * The codes that each name picks, by their merged names or else their old ones. Where the data has
 * both "1" and "01" and both are listed, each picks only its own.
 */
function pickedCodes(variable: Variable, names: readonly string[], issues: IssueList): Map<string, number[]> {
  const old = variable.merged && findNamedLevels(variable.merged.from, names);
  const fits = findNamedLevels(variable, names, issues).map((fit, i) =>
    old && fit.codes.length === 0 ? old[i] : fit,
  );
  const exact = fits.map(({ codes, spellings }, i) => codes.filter((code) => spellings[code] === names[i]));
  const claimed = new Set(exact.flat());
  const readAs = new Map<string, string>();
  const picked = new Map<string, number[]>();
  fits.forEach(({ codes, spellings }, i) => {
    const loose = codes.filter((code) => exact[i].length === 0 || !claimed.has(code));
    for (const code of loose) readAs.set(spellings[code] ?? "", names[i]);
    picked.set(names[i], [...exact[i], ...loose]);
    if (codes.length > 0) return;
    const details = (): string => {
      const answers = variable.labels.filter((label) => label !== undefined);
      const hint = dateHint(answers, [names[i]]) || didYouMean(names[i], answers);
      return `Rows are picked by the answer ${quote(names[i])}, which nobody gave.${hint}`;
    };
    issues.warn("unused-level", details, { variable: variable.name });
  });
  noticeLoose(variable.name, readAs, issues);
  return picked;
}

/** Excludes the cells outside the `where` option. */
export function applyWhere({ options, variables, selection, issues }: BindContext): void {
  for (const [name, levels] of Object.entries(options.where ?? {})) {
    const variable = variables.get(name);
    if (!variable) continue;
    const outside = new Uint8Array(variable.size).fill(1);
    for (const code of [...pickedCodes(variable, namesIn(levels), issues).values()].flat()) outside[code] = 0;
    selection.remove(variable.codes, outside, EXCLUDED);
  }
}

/** For one column, the groups that list each code. */
function groupsByCode(
  variable: Variable,
  groups: readonly Group[],
  issues: IssueList,
): Map<number, number[]> {
  const listed = groups.map(({ where }) =>
    Object.hasOwn(where, variable.name) ? namesIn(where[variable.name]) : [],
  );
  const picked = pickedCodes(variable, [...new Set(listed.flat())], issues);
  const byCode = new Map<number, number[]>();
  listed.forEach((names, g) => {
    for (const code of new Set(names.flatMap((name) => picked.get(name) ?? []))) append(byCode, code, g);
  });
  return byCode;
}

/** Each cell's group, or `groups.length` for none. It works on the distinct answers to the columns that groups name. */
export function groupOfCells(context: BindContext, groups: readonly Group[]): Factor {
  const { variables, selection, issues } = context;
  const names = new Set(groups.flatMap(({ where }) => Object.keys(where)));
  const columns = [...names].flatMap((name) => variables.get(name) ?? []);
  const listings = columns.map((variable) => groupsByCode(variable, groups, issues));
  const conditions = groups.map(({ where }) => Object.keys(where).length);
  const everywhere = conditions.flatMap((count, g) => (count === 0 ? g : []));

  const kinds = findCells(columns, selection.size);
  const factor = { codes: kinds.ofRow, size: kinds.size };
  const people = selection.count(factor);
  const groupOfKind = new Int32Array(kinds.size).fill(groups.length);
  const overlaps = new Map<string, number[]>();
  const outside: number[] = [];
  const met = new Int32Array(groups.length);
  for (let kind = 0; kind < kinds.size; kind++) {
    if (people[kind] === 0) continue;
    const candidates = listings.flatMap((byCode, c) => byCode.get(kinds.codes[c][kind]) ?? []);
    const members = [...everywhere, ...candidates.filter((g) => ++met[g] === conditions[g])].sort(
      (a, b) => a - b,
    );
    for (const g of candidates) met[g] = 0;
    if (members.length === 0) outside.push(kind);
    else groupOfKind[kind] = members[0];
    for (const other of members.slice(1))
      append(overlaps, `${quote(groups[members[0]].name)} and ${quote(groups[other].name)}`, kind);
  }

  const peopleIn = (some: readonly number[]): number => sum(some.map((kind) => people[kind]));
  for (const [pair, shared] of overlaps) {
    issues.error("overlapping-groups", () => ({
      details: `The groups ${pair} share ${respondents(peopleIn(shared))}. Narrow their "where" so that no row is in both.`,
      rows: selection.exampleRows(factor, [shared])[0],
    }));
  }
  if (outside.length > 0) {
    reportUnplaced(
      context,
      "no-group",
      `${respondentsHave(peopleIn(outside))} no group.`,
      selection.exampleRows(factor, [outside])[0],
    );
  }
  return { codes: recode(kinds.ofRow, groupOfKind, groups.length + 1), size: groups.length + 1 };
}
