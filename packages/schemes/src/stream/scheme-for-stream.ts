import { listOf, quote } from "@w/core/internal";
import { type Definition, type NamedTargets, type TargetsByVariable, isNamed } from "../definition.js";
import { type IssueList, checked } from "../issue-list.js";
import type { Scheme } from "../rim.js";
import { readDefinition } from "../scheme-from-dict.js";
import { stepsIn } from "../steps/step-definitions.js";
import { RowRecoder } from "./row-recoder.js";
import { rakerLevels, rakerTargets } from "./stream-variables.js";

/** A scheme in the form that the online rakers take. */
export interface StreamScheme {
  /** The raker's targets, with those of merged levels added up. */
  readonly targets: Readonly<Record<string, Readonly<Record<string, number>> | readonly [number, "mean"]>>;
  /** The scheme's options, for `OnlineRaker`. */
  readonly options: { readonly bounds?: readonly [number, number] };
  /** A row with its derived and merged levels filled in. Pass each row through this on its way to the raker. */
  readonly recode: (row: object) => object;
}

/** A stream always gives the closest weights, so `closest` asks for nothing more. */
const STREAM_OPTIONS: readonly string[] = ["bounds", "closest"];

/** A scheme's targets for levels. Adds an error for each thing in the scheme that a stream cannot do. */
function levelTargets(definition: Definition, issues: IssueList): TargetsByVariable {
  const { layout, means, options } = definition;
  const refuse = (details: string, variable?: string): void => {
    issues.error("invalid-scheme", details, { variable });
  };
  const unusable = [
    ...(layout.kind === "flat" ? [] : [layout.kind]),
    ...stepsIn(definition).map((step) => `the step ${quote(step)}`),
    ...Object.keys(options).flatMap((name) =>
      STREAM_OPTIONS.includes(name) ? [] : `the option ${quote(name)}`,
    ),
  ];
  if (unusable.length > 0)
    refuse(`A stream takes flat targets, means and bounds, but this scheme has ${listOf(unusable)}.`);
  if (layout.kind !== "flat") return new Map();
  for (const [name, levels] of layout.targets) {
    if (!isNamed(levels))
      refuse(
        "A stream's levels are not known in advance, so name each one rather than listing their targets.",
        name,
      );
    if (means.has(name)) refuse("A stream can have either levels or a mean for one column, not both.", name);
  }
  return layout.targets;
}

/**
 * Prepares a flat scheme for an online raker, so that a stream is banded, crossed and merged as a table would be.
 * Throws a `WeightingError` that names whatever a stream cannot do, such as segments or base weights.
 *
 * @example
 * ```js
 * import { OnlineRaker, schemeForStream } from "@w/weighting";
 *
 * const { targets, options, recode } = schemeForStream({
 *   version: 1,
 *   derive: { band: { from: "age", bins: { young: 18, old: 40 } } },
 *   targets: { band: { young: 40, old: 60 } },
 * });
 * const raker = new OnlineRaker(targets, options);
 * for (const age of [25, 31, 67]) raker.partialFit(recode({ age }));
 * console.log(raker.weightOf(recode({ age: 70 })).toFixed(2)); // 1.80
 * ```
 */
export function schemeForStream(scheme: Scheme): StreamScheme {
  const definition = checked((issues) => readDefinition(scheme, issues));
  const given = checked((issues) => levelTargets(definition, issues));
  const { derive, merge, means, options } = definition;
  const levelsOf = (name: string): NamedTargets => {
    const levels = given.get(name);
    return levels && isNamed(levels) ? levels : new Map();
  };
  const recoder = new RowRecoder(definition, [...given.keys()], (each) =>
    rakerLevels(each, levelsOf(each.name)),
  );
  const targets = new Map<string, StreamScheme["targets"][string]>(
    recoder.variables().flatMap((each) => rakerTargets(each, levelsOf(each.name))),
  );
  for (const [name, mean] of means) targets.set(name, [mean, "mean"]);
  return {
    targets: Object.fromEntries(targets),
    options: options.bounds ? { bounds: options.bounds } : {},
    recode: derive.size + merge.size > 0 ? (row) => recoder.recode(row) : (row) => row,
  };
}
