import { didYouMean, listOf, quote } from "@w/core/internal";
import type { Merge, NamedTargets } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { findNamedLevels, looseLevel } from "./find-named-levels.js";
import { matchLevels } from "./match-levels.js";
import { CROSS_SEPARATOR, type Spellings, type Variable, plainVariable } from "./variable.js";

/** For each code that a merge names, the new levels that claim it. */
function poolsOfCodes(variable: Variable, merge: Merge, issues?: IssueList): Map<number, string[]> {
  const members = [...merge].flatMap(([pool, levels]) => levels.map((level) => ({ pool, level })));
  const { ofCode } = matchLevels(
    variable,
    members.map(({ level }) => level),
    issues,
  );
  return new Map(
    Array.from(ofCode, ([code, fits]) => [code, [...new Set(fits.map((i) => members[i].pool))]]),
  );
}

/** The same codes under their merged names. */
export function mergedVariable(from: Variable, merge: Merge, issues: IssueList): Variable {
  if (from.multi)
    return { ...from, multi: { ...from.multi, choices: mergedVariable(from.multi.choices, merge, issues) } };
  const pools = poolsOfCodes(from, merge, issues);
  const aside = new Map(from.aside);
  for (const [code, claims] of pools) {
    aside.delete(code);
    if (claims.length === 1) continue;
    const details = `The answer ${quote(from.labels[code])} fits levels that are merged into ${listOf(claims.map(quote))}. List it under one of them.`;
    issues.error("ambiguous-level", details, { variable: from.name });
  }
  const rename = (spellings: Spellings): Spellings =>
    spellings.map((old, code) => pools.get(code)?.[0] ?? old);
  const names = rename(from.names);
  const labels = from.labels === from.names ? names : rename(from.labels);
  return { ...from, names, labels, aside, merged: { merge, from } };
}

/** Warns of levels in a merge that are in neither the data nor `targeted`, since they may be misspelt. */
export function checkMergedLevels(
  { name, merged }: Variable,
  targeted: readonly string[],
  issues: IssueList,
): void {
  if (!merged) return;
  const members = [...merged.merge.values()].flat();
  const known = new Set(
    targeted.flatMap((level) => [level, ...level.split(CROSS_SEPARATOR)]).map(looseLevel),
  );
  findNamedLevels(merged.from, members).forEach(({ codes }, i) => {
    if (codes.length > 0 || known.has(looseLevel(members[i]))) return;
    const hint = (): string =>
      didYouMean(
        members[i],
        merged.from.labels.filter((label) => label !== undefined),
      );
    const details = (): string =>
      `${quote(members[i])} is merged, but is in neither the data nor the targets.${hint()}`;
    issues.warn("unused-level", details, { variable: name });
  });
}

function renamePieces(parts: readonly Variable[], names: readonly string[]): readonly string[] {
  const split = names.map((name) => name.split(CROSS_SEPARATOR));
  const whole = split.filter((pieces) => pieces.length === parts.length);
  parts.forEach((part, p) => {
    const old = [...new Set(whole.map((pieces) => pieces[p]))];
    const renamed = new Map(mergedNames(part, old).map((name, i) => [old[i], name]));
    for (const pieces of whole) pieces[p] = renamed.get(pieces[p]) ?? pieces[p];
  });
  return split.map((pieces) => pieces.join(CROSS_SEPARATOR));
}

/** What old levels are called after a variable's own merge. */
export function renameLevels(variable: Variable, names: readonly string[]): readonly string[] {
  const { merged } = variable;
  if (!merged) return names;
  const direct = poolsOfCodes(plainVariable(variable.name, variable.codes, names), merged.merge);
  // The merge may name a label where the targets name its code, and only the data connects the two.
  const fits = merged.from.labels === merged.from.names ? [] : findNamedLevels(merged.from, names);
  return names.map((name, i) => {
    const code = fits.at(i)?.codes.at(0);
    if (code === undefined) return direct.get(i)?.[0] ?? name;
    const pool = variable.names[code];
    return pool !== undefined && merged.merge.has(pool) ? pool : name;
  });
}

/**
 * What the levels named in some targets are called after merging. A merge may reuse an old name, as
 * in `{ 1: [1, 2], 2: [3, 4] }`, so a list that needs no old name to make sense is left as it is.
 */
export function mergedNames(variable: Variable, given: readonly string[]): readonly string[] {
  const { merged, parts } = variable;
  const names = parts?.some((part) => part.merged) ? renamePieces(parts, given) : given;
  const renamed = renameLevels(variable, names);
  return names.every((name, i) => name === renamed[i] || merged?.merge.has(name)) ? names : renamed;
}

/** Targets with those of merged levels added up, each in the place of its first. */
export function mergedTargets(variable: Variable, targets: NamedTargets): NamedTargets {
  if (!variable.merged && !variable.parts) return targets;
  const names = mergedNames(variable, [...targets.keys()]);
  const pooled = new Map<string, number>();
  [...targets.values()].forEach((amount, i) => pooled.set(names[i], (pooled.get(names[i]) ?? 0) + amount));
  return pooled;
}
