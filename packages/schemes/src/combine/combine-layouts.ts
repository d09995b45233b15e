import { listOf, looseName, quote, sum } from "@w/core/internal";
import {
  type Group,
  type TargetLayout,
  type LevelTargets,
  type Segments,
  type TargetsByVariable,
  isNamed,
} from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { type Entries, type Given, isSame, laterWins, partsOf } from "./later-wins.js";

/** For each segment or group, what the files that have it say of it. */
function byName<Value>(all: readonly Given<Entries<Value>>[]): Map<string, Given<Value>[]> {
  const found = new Map<string, { name: string; from: number; given: Given<Value>[] }>();
  all.forEach(([file, entries], from) => {
    for (const [name, value] of entries) {
      // Names that one file tells apart stay apart.
      const key = found.get(looseName(name))?.from === from ? `${name}\n` : looseName(name);
      const entry = found.get(key) ?? { name, from, given: [] };
      entry.given.push([file, value]);
      found.set(key, entry);
    }
  });
  return new Map(Array.from(found.values(), ({ name, given }) => [name, given]));
}

function filesOf(all: readonly Given<unknown>[]): string {
  return listOf(all.map(([file]) => quote(file)));
}

/** The last sizes that cover every segment, or else counts for different segments put together. */
function combineSizes(
  all: readonly Given<LevelTargets>[],
  { by, segments }: Omit<Segments, "shares">,
  issues: IssueList,
): LevelTargets | undefined {
  const named = all.flatMap(([, sizes]) => (isNamed(sizes) ? [sizes] : []));
  const entries = named.flatMap((sizes) => [...sizes]);
  const areCounts = named.every((sizes) =>
    [1, 100].every((whole) => Math.abs(sum([...sizes.values()]) / whole - 1) > 0.02),
  );
  const areApart = new Set(entries.map(([name]) => looseName(name))).size === entries.length;
  const listed = partsOf(all, (sizes) => [[by, sizes] as const]);
  const sizes =
    named.length > 1 && named.length === all.length && areCounts && areApart
      ? new Map(entries)
      : laterWins(listed, "the sizes of the segments of", issues, { quietIfSame: true }).get(by);
  if (!sizes || !isNamed(sizes)) return sizes;
  const spelling = new Map(Array.from(segments.keys(), (name) => [looseName(name), name]));
  const spelled = new Map(
    Array.from(sizes, ([name, size]) => [
      segments.has(name) ? name : (spelling.get(looseName(name)) ?? name),
      size,
    ]),
  );
  const unsized = [...segments.keys()].filter((name) => !spelled.has(name));
  if (unsized.length > 0) {
    const details = `The sizes of segments in ${filesOf(all)} cannot be combined, as they leave ${listOf(unsized.map(quote))} without one. End with a file that has a target for each level of ${quote(by)}.`;
    issues.error("invalid-scheme", details, { variable: by });
  }
  return spelled;
}

function combineGroup(name: string, all: readonly Given<Group>[], issues: IssueList): Group {
  const [[, { where }]] = all;
  if (all.some(([, group]) => !isSame(group.where, where))) {
    const details = `${filesOf(all)} cannot be combined, as they pick different rows for this group. Give it the same "where" in each.`;
    issues.error("invalid-scheme", details, { group: name });
  }
  const shares = partsOf(all, ({ share }) => (share === undefined ? [] : [[name, share] as const]));
  return {
    name,
    where,
    share: laterWins(shares, "the share of the group", issues, { quietIfSame: true }).get(name),
    targets: combineTargets(
      partsOf(all, ({ targets }) => targets),
      issues,
      name,
    ),
  };
}

function combineTargets(
  all: readonly Given<TargetsByVariable>[],
  issues: IssueList,
  group?: string,
): TargetsByVariable {
  return laterWins(all, "targets for", issues, { group });
}

function divisionOf(layout: TargetLayout): string {
  return layout.kind === "segments" ? `segments of ${quote(layout.by)}` : layout.kind;
}

/** Whether a layout divides the rows as `model` does. Beside segments, flat targets can only size them. */
function fits(layout: TargetLayout, model: TargetLayout): boolean {
  const isBy = (name: string): boolean =>
    model.kind === "segments" && looseName(name) === looseName(model.by);
  if (layout.kind === "flat") return model.kind === "flat" || [...layout.targets.keys()].every(isBy);
  return layout.kind === "segments" ? isBy(layout.by) : model.kind === "groups";
}

/** The targets of several schemes together. They must divide the sample in the same way. */
export function combineLayouts(all: readonly Given<TargetLayout>[], issues: IssueList): TargetLayout {
  const [first, model] = all.find(([, { kind }]) => kind !== "flat") ?? all[0];
  const misfit = all.find(([, layout]) => !fits(layout, model));
  if (misfit) {
    const [file, layout] = misfit;
    const [held, advice] =
      layout.kind === "flat"
        ? [
            "targets for the whole sample",
            `Give those targets within each of the ${model.kind}, or give all targets for the whole sample, with a cross in place of the ${model.kind}.`,
          ]
        : [divisionOf(layout), "Divide the sample in the same way in both."];
    const details = `${quote(first)} has ${divisionOf(model)} and ${quote(file)} has ${held}, so they cannot be combined. ${advice}`;
    issues.error("invalid-scheme", details);
    return model;
  }
  if (model.kind === "flat") {
    const targets = partsOf(all, (layout): TargetsByVariable =>
      layout.kind === "flat" ? layout.targets : new Map(),
    );
    return { kind: "flat", targets: combineTargets(targets, issues) };
  }
  if (model.kind === "groups") {
    const groups = byName(
      partsOf(all, (layout) =>
        (layout.kind === "groups" ? layout.groups : []).map((group) => [group.name, group] as const),
      ),
    );
    return {
      kind: "groups",
      groups: Array.from(groups, ([name, given]) => combineGroup(name, given, issues)),
    };
  }
  const given = byName(partsOf(all, (layout) => (layout.kind === "segments" ? layout.segments : [])));
  const segments = new Map(Array.from(given, ([name, each]) => [name, combineTargets(each, issues, name)]));
  const sizes = all.flatMap(([file, layout]): Given<LevelTargets>[] => {
    const own =
      layout.kind === "flat"
        ? [...layout.targets.values()].at(0)
        : layout.kind === "segments" && layout.shares;
    return own ? [[file, own]] : [];
  });
  const unsized = { ...model, segments };
  return { ...unsized, shares: combineSizes(sizes, unsized, issues) };
}
