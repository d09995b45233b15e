import type { Issue } from "@w/core";
import { issue, quote } from "@w/core/internal";
import type { FlatScheme, FullScheme, Where } from "@w/schemes";
import { CONTROLS } from "./controls.js";
import { type Draft, type Pool, type TargetList, isBlank, isSizes, partsOfCross } from "./draft.js";
import { readNumber, readTargetTexts } from "./numbers.js";
import { optionsOf } from "./settings.js";

/** A draft's scheme, or why it has none. With neither, no target has been typed yet. */
interface Written {
  readonly scheme: FullScheme | undefined;
  readonly faults: readonly Issue[];
}

type Pairs = [string, number][];

function pairsOf({ variable, set, entries }: TargetList, faults: Issue[]): Pairs {
  return readTargetTexts(entries.map(({ text }) => text)).flatMap(({ value, fault }, k): Pairs => {
    const { level } = entries[k];
    if (fault)
      faults.push(
        issue("error", "invalid-target", `For ${quote(level)}, ${fault}`, { variable, group: set }),
      );
    return value === undefined ? [] : [[level, value]];
  });
}

function layoutOf(
  { lists, sets, segmentBy }: Draft,
  faults: Issue[],
): Pick<FullScheme, "targets" | "groups"> {
  const filled = lists.filter(({ entries }) => !entries.every(isBlank));
  const targetsOf = (list: TargetList): FlatScheme[string] =>
    list.positional
      ? pairsOf(
          {
            ...list,
            entries: list.entries.map((entry) => (isBlank(entry) ? { ...entry, text: "0" } : entry)),
          },
          faults,
        ).map(([, value]) => value)
      : pairsOf(list, faults);
  const flat = (name: string | null): FlatScheme =>
    Object.fromEntries(
      filled.filter(({ set }) => set === name).map((list) => [list.variable, targetsOf(list)]),
    );
  if (sets.length === 0) return { targets: flat(null) };

  const sizes = filled.find(({ set }) => set === null);
  if (segmentBy !== null) {
    const segments = sets.map(({ name }) => [name, flat(name)] as const);
    return {
      targets: { segment_by: segmentBy, ...(sizes && { segment_targets: targetsOf(sizes) }), segments },
    };
  }
  const shares = new Map(sizes && pairsOf(sizes, faults));
  return {
    groups: sets.map(({ name, where }) => ({
      name,
      where,
      ...(shares.has(name) && { share: shares.get(name) }),
      targets: flat(name),
    })),
  };
}

export function mergeOf(pools: readonly Pool[]): NonNullable<FullScheme["merge"]> {
  return Object.fromEntries(
    Array.from(new Set(pools.map(({ variable }) => variable)), (variable) => [
      variable,
      pools.filter((pool) => pool.variable === variable).map(({ name, levels }) => [name, levels] as const),
    ]),
  );
}

/** The merges, but for those of a variable that still awaits its first target. */
function poolsInUse(draft: Draft): Pool[] {
  return draft.pools.filter(({ variable }) => {
    const own = draft.lists.filter(
      (list) =>
        [list.variable, ...partsOfCross(draft, list.variable)].includes(variable) && !isSizes(draft, list),
    );
    return own.length === 0 || own.some(({ entries }) => !entries.every(isBlank));
  });
}

/** A filter without the variables for which no answer is ticked yet, or nothing if that leaves none. */
export function filledWhere(where: Where | undefined): Where | undefined {
  const filled = Object.entries(where ?? {}).flatMap(([variable, levels]) => {
    const named = [levels].flat().filter((level) => level !== "");
    return named.length === 0 ? [] : [[variable, Array.isArray(levels) ? named : levels] as const];
  });
  return filled.length > 0 ? Object.fromEntries(filled) : undefined;
}

/** The steps that have been given enough to run. */
function stepsOf({ steps: { nonresponse, propensity } = {} }: Draft): NonNullable<Draft["steps"]> {
  const { respondents, ineligible, unknown, ...rest } = nonresponse ?? {};
  const [responded, outside, unsure] = [respondents, ineligible, unknown].map(filledWhere);
  const statuses = { ...(outside && { ineligible: outside }), ...(unsure && { unknown: unsure }) };
  return {
    ...(responded && { nonresponse: { respondents: responded, ...statuses, ...rest } }),
    ...(propensity?.on.length && { propensity }),
  };
}

/** The scheme that a draft stands for. A variable with nothing typed is left out, and a blank level has no target. */
export function schemeOf(draft: Draft): Written {
  const faults: Issue[] = [];
  const means = draft.means.flatMap(({ level: variable, text }): Pairs => {
    const { value, fault } = readNumber(text);
    if (fault) faults.push(issue("error", "invalid-target", fault, { variable }));
    return value === undefined ? [] : [[variable, value]];
  });
  const options = optionsOf(draft.settings, (name, fault) => {
    faults.push(issue("error", "invalid-option", fault, { variable: CONTROLS[name].label }));
  });
  const steps = stepsOf(draft);
  const { referenceWeight, ...general } = options;
  const where = filledWhere(draft.otherOptions.where);
  const scheme = {
    version: 1,
    name: draft.name,
    derive: draft.derive,
    merge: mergeOf(poolsInUse(draft)),
    ...steps,
    ...layoutOf(draft, faults),
    means: Object.fromEntries(means),
    options: { ...draft.otherOptions, where, ...general, ...(steps.propensity && { referenceWeight }) },
  };
  const hasStep = Boolean(steps.nonresponse ?? steps.propensity);
  const isEmpty =
    !hasStep && means.length === 0 && draft.lists.every(({ entries }) => entries.every(isBlank));
  return { scheme: isEmpty || faults.length > 0 ? undefined : scheme, faults };
}
