import type { FullScheme, SchemeOptions, Where } from "@w/schemes";
import { NO_SETTINGS, type Settings } from "./settings.js";

/** How a variable is made from others. */
export type WrittenDerivation = NonNullable<FullScheme["derive"]>[string];

/** A level and its target, as typed. */
export interface TypedTarget {
  readonly level: string;
  readonly text: string;
  /** For merged levels, what was typed for each before. */
  readonly parts?: readonly TypedTarget[];
  /** Whether the figure is the example's, which must never reach the user's own survey. */
  readonly isInvented?: boolean;
}

/** One variable's targets. In a draft with segments or groups, the list with no `set` holds their sizes. */
export interface TargetList {
  readonly variable: string;
  readonly set: string | null;
  readonly entries: readonly TypedTarget[];
  /** Whether the targets name no levels, and follow the column's order. */
  readonly positional?: boolean;
  /** The published table that the figures are from, until one is changed, and a sentence on the cells of each. */
  readonly source?: { readonly name: string; readonly cells: readonly string[] };
}

/** Levels of a variable that are weighted as one. */
export interface Pool {
  readonly variable: string;
  readonly name: string;
  readonly levels: readonly string[];
}

/** A scheme as it is being typed, so possibly unfinished or wrong. */
export interface Draft {
  readonly name: string;
  /** The segments or groups; none in a flat scheme. Only groups have `where`. */
  readonly sets: readonly { readonly name: string; readonly where?: Where }[];
  readonly segmentBy: string | null;
  readonly lists: readonly TargetList[];
  readonly pools: readonly Pool[];
  /** Each entry's level is a column. */
  readonly means: readonly TypedTarget[];
  readonly settings: Settings;
  /** Bands, crosses and questions with several answers. */
  readonly derive: NonNullable<FullScheme["derive"]>;
  /** The row filter, and whatever a targets file gave in a form that no control holds. */
  readonly otherOptions: SchemeOptions;
  readonly steps?: Pick<FullScheme, "nonresponse" | "propensity">;
}

export const EMPTY_DRAFT: Draft = {
  name: "weights",
  sets: [],
  segmentBy: null,
  lists: [],
  pools: [],
  means: [],
  settings: NO_SETTINGS,
  derive: {},
  otherOptions: {},
};

export function isSizes(draft: Draft, list: TargetList): boolean {
  return draft.sets.length > 0 && list.set === null;
}

/** How a variable is made, unless it is a column as it stands. */
export function derivationOf({ derive }: Draft, variable: string): WrittenDerivation | undefined {
  return Object.hasOwn(derive, variable) ? derive[variable] : undefined;
}

/** The variables that one crosses; none unless it is a cross. */
export function partsOfCross(draft: Draft, variable: string): readonly string[] {
  const how = derivationOf(draft, variable);
  return how && "cross" in how ? how.cross : [];
}

/** What the page calls a variable: "sex × age" for the cross "sex|age". */
export function titleOf(draft: Draft, variable: string): string {
  const parts = partsOfCross(draft, variable);
  return parts.join("|") === variable ? parts.join(" × ") : variable;
}

export function isBlank({ text }: Pick<TypedTarget, "text">): boolean {
  return text.trim() === "";
}
