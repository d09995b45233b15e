import { checkOptions, isRecord } from "@w/core/internal";
import type { Definition } from "./definition.js";
import { type IssueList, checked } from "./issue-list.js";
import { readName, readScheme } from "./read/read-scheme.js";
import { Rim, type Scheme, definitionOf, rimOf } from "./rim.js";
import type { SchemeDict } from "./scheme.js";

/** How to name a new scheme. */
export interface NameOptions {
  /** What the weight is called. By default, the name in the scheme, or else "weights". */
  readonly name?: string;
}

/** The definition of a `Rim` or a dict. A `Rim` from another copy of this package is read through its JSON. */
export function readDefinition(scheme: unknown, issues: IssueList): Definition {
  if (scheme instanceof Rim) return definitionOf(scheme);
  const foreign = isRecord(scheme) && typeof scheme.toJSON === "function";
  return readScheme(foreign ? (scheme as unknown as Rim).toJSON() : scheme, issues);
}

/**
 * Checks a scheme in its flat, segmented or full form.
 *
 * @throws WeightingError listing every problem.
 * @example
 * ```js
 * import { schemeFromDict } from "@w/schemes";
 *
 * const scheme = schemeFromDict({ sex: { M: 50, F: 50 } }, { name: "even" });
 * console.log(scheme.name, scheme.toJSON().version); // even 1
 * ```
 */
export function schemeFromDict(dict: SchemeDict, options: NameOptions = {}): Rim {
  return checked((issues) => {
    issues.include(checkOptions(options, {}, ["name"]));
    const definition = readDefinition(dict, issues);
    const name: unknown = isRecord(options) ? options.name : undefined;
    return rimOf(name === undefined ? definition : { ...definition, name: readName(name, issues) });
  });
}

/** The `Rim` itself, or one made from a dict. */
export function toRim(scheme: Scheme): Rim {
  return scheme instanceof Rim ? scheme : schemeFromDict(scheme);
}
