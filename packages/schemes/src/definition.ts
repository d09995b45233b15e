import { mapValues } from "./map-values.js";
import type { RakeOptions, Where } from "./rake-options.js";
import type { StepDefinitions } from "./steps/step-definitions.js";

/** Targets by level, as they were given: not yet merged or scaled. */
export type NamedTargets = ReadonlyMap<string, number>;

/** Named targets, or a list that follows the order of a column's levels. */
export type LevelTargets = NamedTargets | readonly number[];

/** Targets by variable. */
export type TargetsByVariable<Levels = LevelTargets> = ReadonlyMap<string, Levels>;

export interface Group<Levels = LevelTargets> {
  readonly name: string;
  readonly where: Where;
  readonly share: number | undefined;
  readonly targets: TargetsByVariable<Levels>;
}

export interface Segments<Levels = LevelTargets> {
  readonly kind: "segments";
  readonly by: string;
  readonly shares: Levels | undefined;
  readonly segments: ReadonlyMap<string, TargetsByVariable<Levels>>;
}

/** Which rows have which targets. */
export type TargetLayout<Levels = LevelTargets> =
  | { readonly kind: "flat"; readonly targets: TargetsByVariable<Levels> }
  | Segments<Levels>
  | { readonly kind: "groups"; readonly groups: readonly Group<Levels>[] };

export interface Bins {
  readonly kind: "bins";
  readonly from: string;
  /** Each band's lower edge, which may be `-Infinity`, in the order given. */
  readonly bins: ReadonlyMap<string, number>;
}

/** A question that takes several answers: joined in one column's cells, or with a column for each choice. */
export type Multi =
  | { readonly kind: "joined"; readonly from: string; readonly separator: string }
  | { readonly kind: "choices"; readonly columns: ReadonlyMap<string, string> };

export type Derivation = Bins | Multi | { readonly kind: "cross"; readonly parts: readonly string[] };

/** New levels, and the old ones that each pools. */
export type Merge = ReadonlyMap<string, readonly string[]>;

/** A checked scheme, whichever form it came in. It shares nothing with its source and never changes. */
export interface Definition extends StepDefinitions {
  readonly name: string;
  readonly derive: ReadonlyMap<string, Derivation>;
  readonly merge: ReadonlyMap<string, Merge>;
  readonly layout: TargetLayout;
  readonly means: ReadonlyMap<string, number>;
  readonly options: RakeOptions;
}

export const EMPTY_DEFINITION: Definition = {
  name: "weights",
  derive: new Map(),
  merge: new Map(),
  layout: { kind: "flat", targets: new Map() },
  means: new Map(),
  options: {},
};

export function isNamed(targets: LevelTargets): targets is NamedTargets {
  return targets instanceof Map;
}

/** Each set of targets in a layout, with the name of its segment or group. */
export function targetSets<Levels>(
  layout: TargetLayout<Levels>,
): [string | null, TargetsByVariable<Levels>][] {
  if (layout.kind === "flat") return [[null, layout.targets]];
  if (layout.kind === "segments") return [...layout.segments];
  return layout.groups.map(({ name, targets }) => [name, targets]);
}

/** The variables that have targets anywhere in a layout, in order of first mention. */
export function targetVariables(layout: TargetLayout): string[] {
  if (layout.kind === "flat") return [...layout.targets.keys()];
  return [...new Set(targetSets(layout).flatMap(([, targets]) => [...targets.keys()]))];
}

/** A layout without the targets of some variables. */
export function withoutTargets(layout: TargetLayout, isLeftOut: (variable: string) => boolean): TargetLayout {
  const rest = (targets: TargetsByVariable): TargetsByVariable =>
    new Map([...targets].filter(([variable]) => !isLeftOut(variable)));
  if (layout.kind === "flat") return { ...layout, targets: rest(layout.targets) };
  if (layout.kind === "segments") return { ...layout, segments: mapValues(layout.segments, rest) };
  return { ...layout, groups: layout.groups.map((group) => ({ ...group, targets: rest(group.targets) })) };
}

/** Whether a definition has anything to rake to: targets for levels, means, segments or groups. */
export function hasTargets({ layout, means }: Definition): boolean {
  return layout.kind !== "flat" || layout.targets.size + means.size > 0;
}
