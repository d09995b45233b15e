// From the choices in the census dialog to the options of `readTargets`, and from its sums to the draft.
import type { ReadTargetsOptions, TargetSource } from "@w/io";
import { type BandEdges, withBands } from "./bands.js";
import { type Draft, type TargetList, partsOfCross } from "./draft.js";
import { withoutVariable } from "./edits.js";
import { withCross, withSegment, withSegments } from "./layout-edits.js";
import { spell } from "./numbers.js";

/** One of the survey's variables, to be summed from the table. */
export interface CensusVariable {
  readonly name: string;
  /** A word that tells the reader of tables what the variable is, where its name may not. */
  readonly topic?: "age" | "sex" | undefined;
  /** Its levels, each with the table's labels that make it up. One with none gets no target. */
  readonly levels: readonly { readonly name: string; readonly labels: readonly string[] }[];
  /** The bands that its levels are, for a column of numbers. */
  readonly bins?: BandEdges | undefined;
}

export interface CensusPlan {
  readonly variables: readonly CensusVariable[];
  /** The variables to interlock. */
  readonly crossed: readonly string[];
  /** The variable each of whose levels gets targets of its own. */
  readonly each: string | undefined;
}

/** One list of targets that the table gave. */
export interface CensusList {
  readonly variables: readonly string[];
  readonly set: string | undefined;
  readonly sources: readonly TargetSource[];
}

/** In a wanted level, "=" parts the name from its label, and in a cross "|" parts the levels. */
const disguised = (name: string): string => name.replaceAll("=", "\uFF1D").replaceAll("|", "\uFF5C");
const undisguised = (name: string): string => name.replaceAll("\uFF1D", "=").replaceAll("\uFF5C", "|");

function wantedName({ name, topic }: CensusVariable): string {
  return disguised(topic && name.toLowerCase() !== topic ? `${name} (${topic})` : name);
}

/** The variables of each list of targets, in the order of the first. */
function marginsOf({ variables, crossed, each }: CensusPlan): CensusVariable[][] {
  const own = variables.filter(({ name }) => name !== each);
  const cross = own.filter(({ name }) => crossed.includes(name));
  return own.flatMap((variable) =>
    variable === cross.at(0) ? [cross] : cross.includes(variable) ? [] : [[variable]],
  );
}

const segmentsOf = ({ variables, each }: CensusPlan): CensusVariable[] =>
  variables.filter(({ name }) => name === each);

export function wantOf(plan: CensusPlan): Pick<ReadTargetsOptions, "want" | "cross"> {
  const want = plan.variables.map((variable) => {
    const items = variable.levels.flatMap(({ name, labels }) =>
      labels.map((label) => (label === disguised(name) ? label : `${disguised(name)}=${label}`)),
    );
    return [wantedName(variable), items] as const;
  });
  const cross = marginsOf(plan)
    .map((margin) => [...segmentsOf(plan), ...margin].map(wantedName))
    .filter(({ length }) => length > 1);
  return { want: Object.fromEntries(want), cross: cross.length > 0 && cross };
}

/** The sums, under the survey's own names, as a list for each segment and variable. */
export function listsOf(plan: CensusPlan, sources: readonly TargetSource[]): CensusList[] {
  const by = segmentsOf(plan);
  const sets = by.at(0)?.levels.flatMap(({ name, labels }) => (labels.length > 0 ? name : [])) ?? [undefined];
  return sets.flatMap((set) =>
    marginsOf(plan).map((margin) => {
      const variable = [...by, ...margin].map(wantedName).join("|");
      const lead = set === undefined ? "" : `${disguised(set)}|`;
      return {
        variables: margin.map(({ name }) => name),
        set,
        sources: sources
          .filter((source) => source.variable === variable && source.level.startsWith(lead))
          .map((source) => ({ ...source, level: undisguised(source.level.slice(lead.length)) })),
      };
    }),
  );
}

/**
 * Puts a table's sums in the draft, in place of those variables' targets. All others stay.
 * @param shown The segment that gets them, unless the plan has a variable for that.
 * @param sourceOf What to note of where a list came from.
 */
export function withCensus(
  draft: Draft,
  plan: CensusPlan,
  lists: readonly CensusList[],
  shown: string | null,
  sourceOf: (list: CensusList) => TargetList["source"],
): Draft {
  let now = plan.variables.reduce(
    (last, { name, bins }) => (bins ? withBands(last, name, bins) : last),
    draft,
  );
  const sets = [...new Set(lists.flatMap(({ set }) => set ?? []))];
  if (plan.each !== undefined && now.sets.length === 0)
    now = withSegments(
      now,
      plan.each,
      sets.map((level) => ({ level, text: "" })),
    );
  const filled = lists.reduce(
    (last, list) =>
      withCross(last, list.variables, {
        set: list.set ?? shown,
        entries: list.sources.map(({ level, value }) => ({ level, text: spell(value) })),
        source: sourceOf(list),
      }),
    sets.reduce(withSegment, now),
  );
  // An earlier cross of variables that now have targets of their own would contradict them.
  const isTaken = (name: string): boolean => lists.some(({ variables }) => variables.includes(name));
  const outdated = filled.lists.filter((list) => {
    const parts = partsOfCross(filled, list.variable);
    const isNew = lists.some(({ variables }) => variables.join("|") === list.variable);
    return (
      !isNew && parts.length > 0 && parts.every(isTaken) && lists.some(({ set = shown }) => set === list.set)
    );
  });
  return outdated.reduce((last, { variable, set }) => withoutVariable(last, variable, set), filled);
}
