import type { Remedy } from "@w/core";
import { looseName } from "@w/core/internal";
import type { Profiles } from "./answers.js";
import { type Draft, type TypedTarget, type Pool, type TargetList, isSizes } from "./draft.js";
import { type EditorRow, pooledText, rowsOf } from "./rows.js";
import { type Settings, settingsOf } from "./settings.js";

/** A row's entries. A row with none yet gets a blank one, which keeps its place. */
function entriesOf({ entries, level }: EditorRow): readonly TypedTarget[] {
  return entries.length > 0 ? entries : [{ level, text: "" }];
}

/** What was typed for a row's levels before they were merged. */
function partsOf(row: EditorRow): readonly TypedTarget[] {
  return row.entries.flatMap((entry) => entry.parts ?? (entry.level === row.pool?.name ? [] : entry));
}

function changeLists(
  draft: Draft,
  variable: string,
  change: (list: TargetList) => readonly TypedTarget[],
): TargetList[] {
  return draft.lists.map((list) => (list.variable === variable ? { ...list, entries: change(list) } : list));
}

/** Sets the text of some of a list's rows, by level. A level that has no row is added. */
export function withTexts(
  draft: Draft,
  list: TargetList,
  rows: readonly EditorRow[],
  texts: ReadonlyMap<string, string>,
): Draft {
  const kept = rows.flatMap((row) => {
    const text = texts.get(row.level);
    return text === undefined
      ? entriesOf(row)
      : { level: row.level, text, ...(row.pool && { parts: partsOf(row) }) };
  });
  const known = new Set(rows.map(({ level }) => level));
  const added = [...texts].filter(([level]) => !known.has(level)).map(([level, text]) => ({ level, text }));
  return {
    ...draft,
    lists: draft.lists.map((each) => (each === list ? { ...list, entries: [...kept, ...added] } : each)),
  };
}

/** Adds a variable with no targets yet, to every segment that lacks it. */
export function withVariable(draft: Draft, variable: string): Draft {
  const sets = draft.sets.length > 0 ? draft.sets.map(({ name }) => name) : [null];
  const lacking = sets.filter(
    (set) => !draft.lists.some((list) => list.set === set && list.variable === variable),
  );
  return { ...draft, lists: [...draft.lists, ...lacking.map((set) => ({ variable, set, entries: [] }))] };
}

/** Removes a variable's targets everywhere, and its merges unless something else is made from it. */
export function withoutVariable(draft: Draft, variable: string): Draft {
  const isOther = (name: string): boolean => name !== variable;
  const lists = draft.lists.filter((list) => isOther(list.variable) || isSizes(draft, list));
  const isStillUsed =
    lists.some((list) => !isOther(list.variable)) ||
    Object.values(draft.derive).some((how) => "cross" in how && how.cross.includes(variable));
  return {
    ...draft,
    lists,
    pools: draft.pools.filter((pool) => isStillUsed || isOther(pool.variable)),
    means: draft.means.filter(({ level }) => isOther(level)),
  };
}

/** Merges the levels of a variable that go by these names, adding up their targets in every segment. */
export function withMerge(
  draft: Draft,
  profiles: Profiles,
  variable: string,
  names: readonly string[],
): Draft {
  const isPicked = (row: EditorRow): boolean =>
    names.includes(row.level) || names.some((name) => looseName(name) === looseName(row.label));
  const picked = draft.lists
    .filter((list) => list.variable === variable)
    .flatMap((list) => rowsOf(draft, list, profiles).filter(isPicked));
  if (picked.length < 2) return draft;
  const name = [...new Set(picked.map(({ label }) => label))].join(" + ");
  const levels = [...new Set(picked.flatMap((row) => row.pool?.levels ?? row.level))];
  const lists = changeLists(draft, variable, (list) => {
    const rows = rowsOf(draft, list, profiles);
    const own = rows.filter(isPicked);
    const text = pooledText(
      own.flatMap(({ entries }) => entries),
      list.entries,
    );
    const merged = { level: name, text, parts: own.flatMap(partsOf) };
    return rows.flatMap((row) => (row === own[0] ? merged : isPicked(row) ? [] : entriesOf(row)));
  });
  const others = draft.pools.filter((pool) => !picked.some((row) => row.pool === pool));
  return { ...draft, lists, pools: [...others, { variable, name, levels }] };
}

/** Undoes a merge, bringing back the targets that its levels had. */
export function withoutMerge(draft: Draft, profiles: Profiles, pool: Pool): Draft {
  const lists = changeLists(draft, pool.variable, (list) =>
    rowsOf(draft, list, profiles).flatMap((row) => {
      if (row.pool !== pool) return entriesOf(row);
      const parts = partsOf(row);
      return parts.length > 0 ? parts : pool.levels.map((level) => ({ level, text: "" }));
    }),
  );
  return { ...draft, lists, pools: draft.pools.filter((each) => each !== pool) };
}

export function withSettings(draft: Draft, settings: Partial<Settings>): Draft {
  return { ...draft, settings: { ...draft.settings, ...settings } };
}

/** Makes the change that an issue proposes. */
export function withRemedy(draft: Draft, profiles: Profiles, { options = {}, merge, drop }: Remedy): Draft {
  const { settings, others } = settingsOf(options);
  const set = { ...withSettings(draft, settings), otherOptions: { ...draft.otherOptions, ...others } };
  const merged = merge ? withMerge(set, profiles, merge.variable, merge.levels) : set;
  return drop === undefined ? merged : withoutVariable(merged, drop);
}
