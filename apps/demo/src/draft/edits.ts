import type { Remedy } from "@w/core";
import { looseName } from "@w/core/internal";
import type { Profiles } from "./answers.js";
import { type Draft, type TypedTarget, type Pool, type TargetList, isSizes, partsOfCross } from "./draft.js";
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
    lists: draft.lists.map((each) =>
      each === list ? { ...list, entries: [...kept, ...added], source: undefined } : each,
    ),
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

/**
 * Removes a variable's targets from one segment or, with no `set`, from all along with its mean. Its merges go
 * with the last of its targets, unless a cross is made of it.
 */
export function withoutVariable(draft: Draft, variable: string, set?: string | null): Draft {
  const lists = draft.lists.filter(
    (list) => list.variable !== variable || isSizes(draft, list) || (set !== undefined && list.set !== set),
  );
  const used = new Set(lists.flatMap((list) => [list.variable, ...partsOfCross(draft, list.variable)]));
  const parts = partsOfCross(draft, variable);
  const unused = [variable, ...parts].filter((name) => !used.has(name));
  // A cross that a filter, a step or an option names is still needed.
  const { derive, sets, steps, settings, otherOptions } = draft;
  const isNamed = JSON.stringify([Object.values(derive), sets, steps, settings, otherOptions]).includes(
    JSON.stringify(variable),
  );
  const isSpent = parts.length > 0 && !used.has(variable) && !isNamed;
  return {
    ...draft,
    lists,
    derive: isSpent
      ? Object.fromEntries(Object.entries(derive).filter(([name]) => name !== variable))
      : derive,
    pools: draft.pools.filter((pool) => !unused.includes(pool.variable)),
    means: draft.means.filter(({ level }) => set !== undefined || level !== variable),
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
    const isInvented = own.some(({ entries }) => entries.some((entry) => entry.isInvented));
    const merged = { level: name, text, parts: own.flatMap(partsOf), ...(isInvented && { isInvented }) };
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

/** Gives a merged level another name. The caller sees to it that no other level has that name. */
export function withPoolName(draft: Draft, pool: Pool, name: string): Draft {
  const renamed = (entry: TypedTarget): TypedTarget =>
    entry.level === pool.name && (entry.parts ?? !pool.levels.includes(pool.name))
      ? { ...entry, level: name }
      : entry;
  const inCross = (list: TargetList): readonly TypedTarget[] => {
    const at = partsOfCross(draft, list.variable).indexOf(pool.variable);
    return list.entries.map((entry) => {
      const pieces = entry.level.split("|");
      return pieces[at] === pool.name ? { ...entry, level: pieces.with(at, name).join("|") } : entry;
    });
  };
  const newName = <Other>(level: Other): Other | string => (level === pool.name ? name : level);
  const newSet = <Other>(set: Other): Other | string =>
    draft.segmentBy === pool.variable ? newName(set) : set;
  const { where = {} } = draft.otherOptions;
  const filter = Object.hasOwn(where, pool.variable) && {
    where: { ...where, [pool.variable]: [where[pool.variable]].flat().map(newName) },
  };
  return {
    ...draft,
    sets: draft.sets.map((set) => ({ ...set, name: newSet(set.name) })),
    otherOptions: { ...draft.otherOptions, ...filter },
    lists: draft.lists.map((list) => ({
      ...list,
      set: newSet(list.set),
      entries: list.variable === pool.variable ? list.entries.map(renamed) : inCross(list),
    })),
    pools: draft.pools.map((each) => (each === pool ? { ...pool, name } : each)),
  };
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
