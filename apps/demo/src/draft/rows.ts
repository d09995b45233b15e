import { looseName } from "@w/core/internal";
import { type Answer, type Profiles, answerFinder, profileWithin } from "./answers.js";
import { type Draft, type TypedTarget, type Pool, type TargetList, isBlank } from "./draft.js";
import { readTargetTexts, spell, sumOf } from "./numbers.js";

/** A line of the editor: one level, or several that are merged. */
export interface EditorRow extends TypedTarget {
  readonly label: string;
  /** Every name by which a pasted table or a remedy may call it. */
  readonly names: readonly string[];
  /** Its respondents, if the column is known. */
  readonly count: number | undefined;
  /** Whether the file marks it as a missing answer, as SPSS does with refusals. */
  readonly isMissing: boolean;
  readonly pool: Pool | undefined;
  /** The entries that it stands for. */
  readonly entries: readonly TypedTarget[];
}

/** The text of several entries taken together. */
export function pooledText(entries: readonly TypedTarget[], all: readonly TypedTarget[]): string {
  const filled = entries.filter((entry) => !isBlank(entry));
  if (filled.length < 2) return filled.at(0)?.text ?? "";
  const typed = readTargetTexts(all.map(({ text }) => text)).filter((_, k) => entries.includes(all[k]));
  return typed.some(({ fault }) => fault) ? filled.map(({ text }) => text).join(" + ") : spell(sumOf(typed));
}

/** A list's lines: its entries, with merged ones as one, and then any answers in the data that have none. */
export function rowsOf(draft: Draft, list: TargetList, profiles: Profiles): EditorRow[] {
  const profile = list.positional ? undefined : profileWithin(profiles.get(list.variable), list.set);
  const answers = profile?.answers ?? [];
  const pools = draft.pools.filter(({ variable }) => variable === list.variable);
  const levels = list.entries.map(({ level }) => level);
  const answersOf = answerFinder(answers, [...levels, ...pools.flatMap((pool) => pool.levels)]);
  const namesOf = (level: string): string[] => [
    level,
    ...answersOf(level).flatMap(({ name, label }) => [name, label]),
  ];
  // A merge may name a label where the targets name its code, and only the answer connects the two.
  const keysOf = (level: string): (string | Answer)[] => [looseName(level), ...answersOf(level)];
  const members = new Map(
    pools.flatMap((pool) => pool.levels.flatMap(keysOf).map((key) => [key, pool] as const)),
  );
  const holding = (level: string): Pool | undefined =>
    keysOf(level)
      .map((key) => members.get(key))
      .find(Boolean);
  const named = (level: string): Pool | undefined => pools.find(({ name }) => name === level);
  // A merge may reuse an old name, so targets that need no old name are read as being for the new levels.
  const isMerged = levels.every((level) => named(level) ?? !holding(level));
  const poolOf = (level: string): Pool | undefined =>
    isMerged ? (named(level) ?? holding(level)) : (holding(level) ?? named(level));

  const lines = new Map<Pool | string, TypedTarget[]>();
  for (const entry of list.entries) {
    const key = poolOf(entry.level) ?? entry.level;
    lines.set(key, [...(lines.get(key) ?? []), entry]);
  }
  const answersIn = (key: Pool | string): Set<Answer> =>
    new Set(
      typeof key === "string"
        ? answersOf(key)
        : [...key.levels, ...(holding(key.name) ? [] : [key.name])].flatMap(answersOf),
    );
  const claimed = new Set([...lines.keys()].flatMap((key) => [...answersIn(key)]));
  const uses = new Map<string, number>();
  for (const { label } of answers) uses.set(label, (uses.get(label) ?? 0) + 1);
  for (const answer of answers) {
    if (claimed.has(answer) || answer.count === 0 || answer.aside === "unbanded") continue;
    const isUnique = uses.get(answer.label) === 1;
    const key = holding(answer.label) ?? (isUnique ? answer.label : answer.name);
    lines.set(key, []);
    for (const each of answersIn(key)) claimed.add(each);
  }

  return Array.from(lines, ([key, entries]) => {
    const [level, pool] = typeof key === "string" ? [key, undefined] : [key.name, key];
    const own = [...answersIn(key)];
    const labelled = !pool && own.find(({ name, label }) => name !== label);
    return {
      level,
      text: pooledText(entries, list.entries),
      label: labelled ? labelled.label : level,
      names: pool ? [level] : namesOf(level),
      count: answers.length > 0 ? own.reduce((sum, { count }) => sum + count, 0) : undefined,
      isMissing: own.length > 0 && own.every(({ aside }) => aside === "missing"),
      pool,
      entries,
    };
  });
}
