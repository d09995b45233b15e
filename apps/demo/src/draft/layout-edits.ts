// Edits to which variables have targets, and where: crosses, questions with several answers, and segments.
import {
  type WrittenDerivation,
  type Draft,
  type TargetList,
  type TypedTarget,
  isSizes,
  partsOfCross,
} from "./draft.js";
import { withoutVariable } from "./edits.js";
import { MOST_PERCENT, readTargetTexts, spell, sumOf } from "./numbers.js";

/** The parts of a cross, or else the variable itself. */
function variablesIn(draft: Draft, variable: string): readonly string[] {
  const parts = partsOfCross(draft, variable);
  return parts.length > 0 ? parts : [variable];
}

function withDerived(draft: Draft, name: string, how: WrittenDerivation): Draft {
  return { ...draft, derive: { ...draft.derive, [name]: how } };
}

/** Puts a list in its segment, in place of any whose variables are all among its own. */
function withList(draft: Draft, list: TargetList): Draft {
  const own = variablesIn(draft, list.variable);
  const rivals = draft.lists.filter(
    (each) =>
      each.set === list.set &&
      !isSizes(draft, each) &&
      variablesIn(draft, each.variable).every((name) => own.includes(name)),
  );
  const lists =
    rivals.length > 0
      ? draft.lists.map((each) => (each === rivals[0] ? list : each))
      : [...draft.lists, list];
  return rivals
    .filter(({ variable }) => variable !== list.variable)
    .reduce<Draft>((now, { variable, set }) => withoutVariable(now, variable, set), { ...draft, lists });
}

/** Gives a segment targets for every combination of some variables, in place of those for each alone. */
export function withCross(
  draft: Draft,
  variables: readonly string[],
  list: Omit<TargetList, "variable">,
): Draft {
  const cross = [...new Set(variables.flatMap((name) => variablesIn(draft, name)))];
  const variable = cross.join("|");
  return withList(cross.length > 1 ? withDerived(draft, variable, { cross }) : draft, { ...list, variable });
}

/** Reads a variable as a question with several answers. Targets typed for it as an ordinary one mean nothing now. */
export function withChoices(draft: Draft, variable: string, how: WrittenDerivation): Draft {
  return {
    ...withDerived(draft, variable, how),
    lists: draft.lists.map((list) =>
      list.variable === variable ? { variable, set: list.set, entries: [] } : list,
    ),
    pools: draft.pools.filter((pool) => pool.variable !== variable),
  };
}

/** Gives each level of a variable its own copy of the targets. Those of the variable itself become the sizes. */
export function withSegments(draft: Draft, variable: string, sizes: TargetList["entries"]): Draft {
  const others = draft.lists.filter((list) => list.variable !== variable);
  return {
    ...draft,
    segmentBy: variable,
    sets: sizes.map(({ level: name }) => ({ name })),
    lists: [
      { variable, set: null, entries: sizes },
      ...sizes.flatMap(({ level: set }) => others.map((list) => ({ ...list, set }))),
    ],
  };
}

/** Adds a segment, with the variables of the others and no targets yet. */
export function withSegment(draft: Draft, set: string): Draft {
  if (draft.sets.some(({ name }) => name === set)) return draft;
  const variables = new Set(draft.lists.flatMap((list) => (list.set === null ? [] : list.variable)));
  const lists = Array.from(variables, (variable) => ({ variable, set, entries: [] }));
  return { ...draft, sets: [...draft.sets, { name: set }], lists: [...draft.lists, ...lists] };
}

/** Makes one segment's targets those of the whole survey. */
export function withoutSegments(draft: Draft, kept: string): Draft {
  const lists = draft.lists.filter(({ set }) => set === kept).map((list) => ({ ...list, set: null }));
  const used = new Set(lists.flatMap(({ variable }) => [variable, ...partsOfCross(draft, variable)]));
  const pools = draft.pools.filter(({ variable }) => used.has(variable));
  return { ...draft, segmentBy: null, sets: [], lists, pools };
}

/** Gives every segment one segment's targets for a variable. */
export function withCopies(draft: Draft, list: TargetList): Draft {
  return draft.sets.reduce((now, { name: set }) => withList(now, { ...list, set }), draft);
}

/** Sizes each segment as the sum of its first list of counts. Gives nothing unless every segment has one. */
export function sizedByCounts(draft: Draft, lists: readonly TargetList[] = draft.lists): Draft | undefined {
  const sumIn = ({ entries }: TargetList): number => sumOf(readTargetTexts(entries.map(({ text }) => text)));
  const entries: TypedTarget[] = [];
  for (const { name } of draft.sets) {
    const counts = lists.find((list) => list.set === name && sumIn(list) > MOST_PERCENT);
    if (!counts) return undefined;
    entries.push({ level: name, text: spell(sumIn(counts)) });
  }
  return { ...draft, lists: draft.lists.map((list) => (isSizes(draft, list) ? { ...list, entries } : list)) };
}
