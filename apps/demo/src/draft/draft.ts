import type { FullScheme, SchemeOptions, Where } from "@w/schemes";
import { NO_SETTINGS, type Settings } from "./settings.js";

/** A level and its target, as typed. */
export interface TypedTarget {
  readonly level: string;
  readonly text: string;
  /** For merged levels, what was typed for each before. */
  readonly parts?: readonly TypedTarget[];
}

/** One variable's targets. In a draft with segments or groups, the list with no `set` holds their sizes. */
export interface TargetList {
  readonly variable: string;
  readonly set: string | null;
  readonly entries: readonly TypedTarget[];
  /** Whether the targets name no levels, and follow the column's order. */
  readonly positional?: boolean;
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
  /** What a targets file gave that has no control, and is passed on as it came. */
  readonly derive: NonNullable<FullScheme["derive"]>;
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

export function isBlank({ text }: Pick<TypedTarget, "text">): boolean {
  return text.trim() === "";
}
