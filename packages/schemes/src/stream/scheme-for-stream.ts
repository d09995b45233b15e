import type { Issue } from "@w/core";
import { type Rule, checkOptions, listOf, option, quote, refusal, throwIfErrors } from "@w/core/internal";
import type { Variable } from "../bind/variable.js";
import { type Definition, type NamedTargets, type TargetsByVariable, isNamed } from "../definition.js";
import { type IssueList, checked } from "../issue-list.js";
import { keyFinder } from "../key-finder.js";
import type { Scheme } from "../rim.js";
import { readDefinition } from "../scheme-from-dict.js";
import { stepsIn } from "../steps/step-definitions.js";
import { RowRecoder } from "./row-recoder.js";
import { rakerLevels, rakerTargets } from "./stream-variables.js";
import { bandWatcher, mergeWarnings } from "./stream-warnings.js";

/** Options of `schemeForStream`. Both are passed on in the raker's options. */
export interface StreamSchemeOptions {
  /** The columns to track. Any that the scheme derives or merges are recoded, even if they have no targets. */
  readonly track?: readonly string[];
  /** Told of levels that are merged, and of a band whose name disagrees with its edges or with a value in it. */
  readonly onNotice?: (notice: Issue) => void;
}

/** A scheme in the form that the online rakers take. */
export interface StreamScheme {
  /** The raker's targets, with those of merged levels added up. */
  readonly targets: Readonly<Record<string, Readonly<Record<string, number>> | readonly [number, "mean"]>>;
  /** The scheme's options, for `OnlineRaker`. */
  readonly options: StreamSchemeOptions & { readonly bounds?: readonly [number, number] };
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

const NAMES: Rule = [
  "a list of columns' names",
  (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
];

/** The tracked variables that have no targets, but that the scheme derives or merges. */
function recodedAmong(
  track: readonly string[],
  { derive, merge }: Definition,
  targets: TargetsByVariable,
): string[] {
  const [derived, merged, targeted] = [keyFinder(derive), keyFinder(merge), keyFinder(targets)];
  for (const variable of track) {
    const kind = derive.get(derived(variable) ?? variable)?.kind;
    if (kind !== "joined" && kind !== "choices") continue;
    const details = `${option("track")} takes questions with one answer, and this has several. Track a column for each choice instead.`;
    throw refusal("invalid-option", details, { variable });
  }
  return track.filter(
    (name) => (derived(name) ?? merged(name)) !== undefined && targeted(name) === undefined,
  );
}

/** A tracked variable's level in a single row. A value in no band is no answer. */
function trackedLevel({ name, names, aside, codes: [code] }: Variable): [string, string | null] {
  return [name, aside.has(code) ? null : (names[code] ?? null)];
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
export function schemeForStream(scheme: Scheme, streamOptions: StreamSchemeOptions = {}): StreamScheme {
  throwIfErrors(checkOptions(streamOptions, { track: NAMES, onNotice: "function" }));
  const { track = [], onNotice } = streamOptions;
  const definition = checked((issues) => readDefinition(scheme, issues));
  const given = checked((issues) => levelTargets(definition, issues));
  const { derive, merge, means, options } = definition;
  const levelsOf = (name: string): NamedTargets => {
    const levels = given.get(name);
    return levels && isNamed(levels) ? levels : new Map();
  };
  const watchBands = onNotice && bandWatcher(onNotice);
  const recoder = new RowRecoder(
    definition,
    [...given.keys()],
    recodedAmong(track, definition, given),
    (variables) => {
      const levels = variables.flatMap((each, v) =>
        v < given.size ? rakerLevels(each, levelsOf(each.name)) : [trackedLevel(each)],
      );
      watchBands?.(variables);
      return levels;
    },
  );
  const variables = recoder.variables();
  const targeted = variables.slice(0, given.size);
  const targets = new Map<string, StreamScheme["targets"][string]>(
    targeted.flatMap((each) => rakerTargets(each, levelsOf(each.name))),
  );
  for (const warning of targeted.flatMap((each) => mergeWarnings(each, levelsOf(each.name))))
    onNotice?.(warning);
  watchBands?.(variables);
  for (const [name, mean] of means) targets.set(name, [mean, "mean"]);
  return {
    targets: Object.fromEntries(targets),
    options: { ...streamOptions, ...(options.bounds && { bounds: options.bounds }) },
    recode: derive.size + merge.size > 0 ? (row) => recoder.recode(row) : (row) => row,
  };
}
