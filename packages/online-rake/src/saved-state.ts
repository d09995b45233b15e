import type { WeightingError } from "@w/core";
import { isRecord, quote, refusal } from "@w/core/internal";
import { LARGEST_VALUE, type MarginLayout, type Targets } from "./targets.js";

export type SavedRakerFields = Record<string, unknown>;

/** A raker as plain JSON. `state.n` is the number of rows that it holds. */
export interface SavedRaker {
  version: number;
  class: string;
  config: { targets: Record<string, unknown>[]; options: Record<string, unknown> };
  state: { n: number } & Record<string, unknown>;
}

/** State is of version 1 unless it has an option that a reader of that version does not know. */
function versionFor(options: unknown): number {
  return isRecord(options) && (options.track ?? options.trackKlDivergence) !== undefined ? 2 : 1;
}

/** Targets are saved as lists: cells refer to them by position, and a store may reorder an object's keys. */
export function saveState(
  className: string,
  targets: Targets,
  options: SavedRakerFields,
  state: SavedRaker["state"],
): SavedRaker {
  const list = Object.entries(targets).map(([name, target]) => {
    if (typeof target === "number") return { name, proportion: target };
    return isRecord(target) ? { name, levels: Object.entries(target) } : { name, mean: target[0] };
  });
  return { version: versionFor(options), class: className, config: { targets: list, options }, state };
}

/** The error for a part of saved state that is absent or holds something it cannot. */
export function damaged(field: string): WeightingError {
  return refusal(
    "invalid-state",
    `The saved state is damaged: ${quote(field)} is missing, of the wrong size or out of range.`,
  );
}

/** A part of saved state that must be an object. */
export function savedRecord(value: unknown, field: string): SavedRakerFields {
  if (isRecord(value)) return value;
  throw damaged(field);
}

/** A part of saved state that must be a list, and of this length if one is given. */
export function savedList(value: unknown, field: string, length?: number): unknown[] {
  if (Array.isArray(value) && (length ?? value.length) === value.length) return value;
  throw damaged(field);
}

/** A part of saved state that must be a finite number within a range. */
export function savedNumber(
  value: unknown,
  field: string,
  least: number = -Infinity,
  most: number = Infinity,
): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  throw damaged(field);
}

/** A part of saved state that must be a whole number from 0 to `most`. */
export function savedCount(value: unknown, field: string, most: number = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value)) return savedNumber(value, field, 0, most);
  throw damaged(field);
}

/** The answers of a saved cell. */
export function savedAnswers(value: unknown, { variables }: MarginLayout): number[] {
  return savedList(value, "answers", variables.length).map((answer, v) =>
    variables[v].kind === "mean"
      ? savedNumber(answer, "answers", -LARGEST_VALUE, LARGEST_VALUE)
      : savedCount(answer, "answers", variables[v].levels.length - 1),
  );
}

/** An object of named values, which must list them in the order given, as an object that was saved does. */
function fromPairs(pairs: readonly unknown[], field: string): SavedRakerFields {
  const entries = pairs
    .map((pair) => savedList(pair, field, 2))
    .map(([name, value]) => [name, value] as const);
  const record: SavedRakerFields = Object.fromEntries(entries.map(([name, value]) => [String(name), value]));
  const names = Object.keys(record);
  if (entries.some(([name], k) => name !== names[k])) throw damaged(field);
  return record;
}

function savedTargets(list: unknown): Targets {
  const pairs = savedList(list, "targets").map((each) => {
    const { name, proportion, mean, levels } = savedRecord(each, "targets");
    return [name, levels ? fromPairs(savedList(levels, "levels"), "levels") : (proportion ?? [mean, "mean"])];
  });
  return fromPairs(pairs, "targets") as Targets;
}

/** Checks the outline of a saved form. Its targets and options are left for the constructor to check. */
export function openState(
  className: string,
  saved: unknown,
): { targets: Targets; options: SavedRakerFields; state: SavedRakerFields } {
  if (!isRecord(saved)) throw refusal("invalid-state", `Saved state must be an object, not ${quote(saved)}.`);
  if (saved.class !== className) {
    throw refusal(
      "invalid-state",
      `The saved state has class ${quote(saved.class)}, not ${quote(className)}.`,
    );
  }
  const version = versionFor(isRecord(saved.config) && saved.config.options);
  if (saved.version !== version) {
    throw refusal(
      "invalid-state",
      `The saved state has version ${quote(saved.version)}, and this release reads such state only as version ${version}.`,
    );
  }
  const { targets, options } = savedRecord(saved.config, "config");
  return {
    targets: savedTargets(targets),
    options: savedRecord(options, "options"),
    state: savedRecord(saved.state, "state"),
  };
}

/** Parses saved state if it is still text. */
export function parseSaved(textOrObject: unknown): unknown {
  try {
    return typeof textOrObject === "string" ? JSON.parse(textOrObject.trim()) : textOrObject;
  } catch {
    throw refusal("invalid-state", "The saved state is not valid JSON. It may be truncated.");
  }
}
