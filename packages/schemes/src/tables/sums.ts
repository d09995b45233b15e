import type { NamedTargets, TargetsByVariable } from "../definition.js";
import type { Rim } from "../rim.js";
import { schemeFromDict } from "../scheme-from-dict.js";
import type { SchemeDict } from "../scheme.js";
import { toRecord } from "../write-scheme.js";

/** A flat scheme of raw sums, by variable and level. */
export type FlatSums = Record<string, Record<string, number>>;

/** A segmented scheme of raw sums. */
export interface SegmentedSums {
  segment_by: string;
  segment_targets: Record<string, number>;
  segments: Record<string, FlatSums>;
}

/** Sums in the order of their levels, which a plain object might not keep. */
export type TargetSums =
  | { readonly by?: undefined; readonly flat: TargetsByVariable<NamedTargets> }
  | {
      readonly by: string;
      readonly sizes: NamedTargets;
      readonly segments: ReadonlyMap<string, TargetsByVariable<NamedTargets>>;
    };

function flatDict(targets: TargetsByVariable<NamedTargets>): FlatSums {
  return toRecord(targets, (levels) => Object.fromEntries(levels));
}

export function sumsToDict(sums: TargetSums): FlatSums | SegmentedSums {
  if (sums.by === undefined) return flatDict(sums.flat);
  return {
    segment_by: sums.by,
    segment_targets: Object.fromEntries(sums.sizes),
    segments: toRecord(sums.segments, flatDict),
  };
}

export function sumsToRim(sums: TargetSums, name: string | undefined): Rim {
  const dict: SchemeDict =
    sums.by === undefined
      ? Object.fromEntries(sums.flat)
      : {
          segment_by: sums.by,
          segment_targets: sums.sizes,
          segments: toRecord(sums.segments, (targets) => Object.fromEntries(targets)),
        };
  return schemeFromDict(dict, { name });
}
