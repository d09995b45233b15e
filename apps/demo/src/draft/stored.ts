// What of a draft is the user's own, and may outlast the survey that is open.
import { type Draft, EMPTY_DRAFT, type TargetList, type TypedTarget, isBlank, isSizes } from "./draft.js";
import { withoutVariable } from "./edits.js";
import { NO_SETTINGS } from "./settings.js";
import { schemeOf } from "./to-scheme.js";

const isInvented = (entry: TypedTarget): boolean => entry.isInvented === true;

function withEntries(draft: Draft, change: (list: TargetList) => readonly TypedTarget[]): Draft {
  return { ...draft, lists: draft.lists.map((list) => ({ ...list, entries: change(list) })) };
}

/** The example's draft, with each figure marked as invented until it is typed over. */
export function markedInvented(draft: Draft): Draft {
  return withEntries(draft, ({ entries }) => entries.map((entry) => ({ ...entry, isInvented: true })));
}

export function hasInvented({ lists }: Draft): boolean {
  return lists.some(({ entries }) => entries.some(isInvented));
}

/** A draft without any variable that still has one of the example's figures, even inside a merged level. */
export function withoutInvented(draft: Draft): Draft {
  const tainted = draft.lists.filter(({ entries }) => entries.some(isInvented));
  const left = withEntries(
    tainted.reduce((now, { variable, set }) => withoutVariable(now, variable, set), draft),
    ({ entries }) =>
      entries.map(({ parts, ...entry }) =>
        isInvented(entry)
          ? { level: entry.level, text: "" }
          : { ...entry, ...(parts && !parts.some(isInvented) && { parts }) },
      ),
  );
  const isBare = left.means.length === 0 && left.lists.every((list) => isSizes(left, list));
  return tainted.length > 0 && isBare ? { ...EMPTY_DRAFT, settings: draft.settings } : left;
}

/** A draft without what came from respondents: answers that have no target, and a weight for each row. */
export function storable(draft: Draft): Draft {
  const { baseWeight, ...otherOptions } = draft.otherOptions;
  return withEntries(baseWeight === undefined ? draft : { ...draft, otherOptions }, (list) =>
    list.positional || isSizes(draft, list) ? list.entries : list.entries.filter((entry) => !isBlank(entry)),
  );
}

/** A draft from storage, with defaults for what it lacks. Throws if it is damaged. */
export function readDraft(stored: unknown): Draft {
  const given = stored as Partial<Draft>;
  const draft = { ...EMPTY_DRAFT, ...given, settings: { ...NO_SETTINGS, ...given.settings } };
  schemeOf(draft);
  return draft;
}
