import type { Rim } from "@w/schemes";
import { type LevelTargets, definitionOf, isNamed, targetSets } from "@w/schemes/internal";
import type { Draft, TargetList } from "./draft.js";
import { spell } from "./numbers.js";
import { type Settings, settingsOf } from "./settings.js";

/** The draft of a targets file, with only the settings that the file gives. */
export interface LoadedDraft extends Omit<Draft, "settings"> {
  readonly settings: Partial<Settings>;
}

function listOf(variable: string, set: string | null, targets: LevelTargets): TargetList {
  if (isNamed(targets))
    return {
      variable,
      set,
      entries: Array.from(targets, ([level, value]) => ({ level, text: spell(value) })),
    };
  const entries = targets.map((value, k) => ({ level: `Level ${k + 1}`, text: spell(value) }));
  return { variable, set, entries, positional: true };
}

/** A scheme as a draft, from which `schemeOf` gets the same scheme back. */
export function draftOf(rim: Rim): LoadedDraft {
  const { name, layout, merge, means, nonresponse, propensity } = definitionOf(rim);
  const { derive = {}, options = {} } = rim.toJSON();
  const { settings, others } = settingsOf(options);
  const lists = targetSets(layout).flatMap(([set, targets]) =>
    Array.from(targets, ([variable, levels]) => listOf(variable, set, levels)),
  );
  const common = {
    name,
    pools: [...merge].flatMap(([variable, pools]) =>
      Array.from(pools, ([name, levels]) => ({ variable, name, levels })),
    ),
    means: Array.from(means, ([level, value]) => ({ level, text: spell(value) })),
    settings,
    derive,
    otherOptions: others,
    steps: (nonresponse ?? propensity) && { nonresponse, propensity },
  };
  if (layout.kind === "flat") return { ...common, sets: [], segmentBy: null, lists };
  if (layout.kind === "segments") {
    const sets = Array.from(layout.segments.keys(), (name) => ({ name }));
    const sizes = layout.shares
      ? listOf(layout.by, null, layout.shares)
      : { variable: layout.by, set: null, entries: sets.map(({ name: level }) => ({ level, text: "" })) };
    return { ...common, sets, segmentBy: layout.by, lists: [sizes, ...lists] };
  }
  const entries = layout.groups.map(({ name: level, share }) => ({
    level,
    text: share === undefined ? "" : spell(share),
  }));
  const sets = layout.groups.map(({ name, where }) => ({ name, where }));
  return { ...common, sets, segmentBy: null, lists: [{ variable: "group", set: null, entries }, ...lists] };
}
