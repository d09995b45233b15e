import { decodeFloats } from "./base64.js";
import { checkDimensions, isRecord, show } from "./check-input.js";

type SavedFields = Record<string, unknown>;

/** A normaliser as plain JSON, in the layout of Python's onorm. */
export interface SavedNormalizer {
  version: string;
  class: string;
  config: Record<string, unknown>;
  state: Record<string, unknown>;
}

/** State is of onorm's version unless it holds something that a reader of that version would overlook. */
function versionOf(config: SavedFields, state: SavedFields): string {
  return (config.window ?? config.skip_nan ?? state.singles) === undefined ? "1.0" : "1.1";
}

/** The saved form. Options go into `config` under their names in snake case, unless they are undefined. */
export function saveState(className: string, options: SavedFields, state: SavedFields): SavedNormalizer {
  const entries = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name.replace(/NaN|[A-Z]/g, (c) => `_${c.toLowerCase()}`), value] as const);
  const config = Object.fromEntries(entries);
  return { version: versionOf(config, state), class: className, config, state };
}

/** Checks the outline of a saved form, and gives its options under their own names again. */
export function openState(className: string, saved: unknown): { options: SavedFields; state: SavedFields } {
  if (!isRecord(saved)) throw new TypeError(`Saved state must be an object, not ${show(saved)}.`);
  if (saved.class !== className) {
    throw new TypeError(`The saved state has class ${show(saved.class)}, not "${className}".`);
  }
  const { config, state } = saved;
  const version = versionOf(isRecord(config) ? config : {}, isRecord(state) ? state : {});
  if (saved.version !== version) {
    throw new RangeError(
      `The saved state has version ${show(saved.version)}, and this release reads such state only as "${version}".`,
    );
  }
  if (!isRecord(config) || !isRecord(state)) {
    throw new TypeError('The saved state is incomplete: it needs both "config" and "state".');
  }
  const options = Object.entries(config).map(
    ([name, value]) =>
      [name.replace("_nan", "NaN").replace(/_([a-z])/g, (_, c: string) => c.toUpperCase()), value] as const,
  );
  return { options: Object.fromEntries(options), state };
}

/** Like `openState`, for a class whose options stand beside `n_dim`. */
export function openSized(
  className: string,
  saved: unknown,
): { nDim: number; options: SavedFields; state: SavedFields } {
  const opened = openState(className, saved);
  const { nDim, ...options } = opened.options;
  return { nDim: checkDimensions(nDim), options, state: opened.state };
}

/** An error for a field of saved state that holds something it cannot. */
export function damaged(field: string, problem: string): RangeError {
  return new RangeError(`The saved state is damaged: "${field}" ${problem}.`);
}

/** The `length` numbers in a base64 field, each of which must be `valid`. */
export function readFloats(
  state: SavedFields,
  field: string,
  length: number,
  valid: (value: number, index: number) => boolean = Number.isFinite,
): Float64Array {
  const text = state[field];
  if (typeof text !== "string") throw new TypeError(`The saved state has no base64 text in "${field}".`);
  const values = decodeFloats(text);
  if (!values) throw damaged(field, "is truncated or is not base64");
  if (values.length !== length) throw damaged(field, `has length ${values.length}, not ${length}`);
  if (!values.every(valid)) throw damaged(field, "holds a number that is not finite");
  return values;
}
