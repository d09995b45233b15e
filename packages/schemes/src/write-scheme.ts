import {
  type Definition,
  type Derivation,
  type TargetLayout,
  type LevelTargets,
  type TargetsByVariable,
  isNamed,
} from "./definition.js";
import { mapValues } from "./map-values.js";
import type { RakeOptions, Where } from "./rake-options.js";
import { SCHEME_VERSION } from "./read/read-scheme.js";
import type {
  ByLevel,
  DerivedVariable,
  FlatScheme,
  FullScheme,
  SchemeOptions,
  VariableTargets,
} from "./scheme.js";
import { copySteps } from "./steps/step-definitions.js";

/** `Object.fromEntries` defines its keys, where assigning would lose one called `__proto__`. */
export function toRecord<From, To>(
  entries: Iterable<readonly [string, From]>,
  write: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(mapValues(entries, write));
}

/** An object, or pairs where an object would reorder the levels. */
function byLevel<From, To>(levels: ReadonlyMap<string, From>, write: (value: From) => To): ByLevel<To> {
  const pairs = [...mapValues(levels, write)];
  const record = Object.fromEntries(pairs);
  return Object.keys(record).every((level, i) => level === pairs[i][0]) ? record : pairs;
}

function writeLevels(targets: LevelTargets): VariableTargets {
  return isNamed(targets) ? byLevel(targets, Number) : [...targets];
}

function writeTargets(targets: TargetsByVariable): FlatScheme {
  return toRecord(targets, writeLevels);
}

function writeWhere(where: Where): Where {
  return toRecord(Object.entries(where), (levels) => (typeof levels === "object" ? [...levels] : levels));
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

function writeDerivation(derivation: Derivation): DerivedVariable {
  if (derivation.kind === "cross") return { cross: [...derivation.parts] };
  if (derivation.kind === "joined") return { multi: derivation.from, separator: derivation.separator };
  if (derivation.kind === "choices") return { multi: byLevel(derivation.columns, String) };
  return { from: derivation.from, bins: byLevel(derivation.bins, finiteOrNull) };
}

function writeLayout(layout: TargetLayout): Pick<FullScheme, "targets" | "groups"> {
  if (layout.kind === "flat") return { targets: writeTargets(layout.targets) };
  if (layout.kind === "segments") {
    const sizes = layout.shares && { segment_targets: writeLevels(layout.shares) };
    return { targets: { segment_by: layout.by, ...sizes, segments: byLevel(layout.segments, writeTargets) } };
  }
  const groups = layout.groups.map(({ name, where, share, targets }) => ({
    name,
    where: writeWhere(where),
    ...(share !== undefined && { share }),
    targets: writeTargets(targets),
  }));
  return { groups };
}

function writeOptions(options: RakeOptions): SchemeOptions {
  const { baseWeight, bounds, ratioBounds, trim, missingValues, where } = options;
  return {
    ...options,
    ...(typeof baseWeight === "object" && { baseWeight: Array.from(baseWeight) }),
    ...(bounds && { bounds: bounds.map(finiteOrNull) }),
    ...(ratioBounds && { ratioBounds: ratioBounds.map(finiteOrNull) }),
    ...(trim && { trim: [...trim] }),
    ...(missingValues && { missingValues: [...missingValues] }),
    ...(where && { where: writeWhere(where) }),
  };
}

/** The full form of a definition, sharing nothing with it. */
export function writeScheme(definition: Definition): FullScheme {
  const { name, derive, merge, layout, means, options } = definition;
  return {
    version: SCHEME_VERSION,
    name,
    ...(derive.size > 0 && { derive: toRecord(derive, writeDerivation) }),
    ...(merge.size > 0 && { merge: toRecord(merge, (pools) => byLevel(pools, (members) => [...members])) }),
    ...copySteps(definition),
    ...writeLayout(layout),
    ...(means.size > 0 && { means: Object.fromEntries(means) }),
    ...(Object.keys(options).length > 0 && { options: writeOptions(options) }),
  };
}
