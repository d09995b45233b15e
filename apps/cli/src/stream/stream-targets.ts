import { type Issue, WeightingError } from "@w/core";
import { isRecord, issue, listOf, quote } from "@w/core/internal";
import type { PathSource } from "@w/io/internal/node";
import type { Targets } from "@w/online-rake";
import { type SchemeDict, schemeFromDict } from "@w/schemes";
import { definitionOf, isNamed } from "@w/schemes/internal";
import { loadTargets } from "../load-targets.js";
import type { Messages } from "../messages.js";
import { Recoding } from "./recoding.js";
import type { StreamFlags } from "./stream-flags.js";

/** What a file of targets asks of a stream. */
export interface GivenTargets {
  readonly sources: readonly PathSource[];
  readonly targets: Targets;
  readonly bounds?: readonly [number, number];
  readonly recoding?: Recoding;
}

/** The readers give a `Map` where an object would reorder its keys. */
function plain(value: unknown): unknown {
  return value instanceof Map ? Object.fromEntries(value) : value;
}

/** The document as a raker's own targets, if it has a proportion or a mean in the way that only those do. */
function asRakerTargets(document: unknown): Targets | undefined {
  const members = plain(document);
  if (
    !isRecord(members) ||
    (typeof members.version === "number" && ("targets" in members || "groups" in members))
  )
    return undefined;
  const entries = Object.entries(members).filter(([name]) => name !== "$schema");
  const isOwn = entries.some(
    ([, target]) => typeof target === "number" || (Array.isArray(target) && target[1] === "mean"),
  );
  return isOwn
    ? (Object.fromEntries(entries.map(([name, target]) => [name, plain(target)])) as Targets)
    : undefined;
}

function fromScheme(scheme: SchemeDict): Omit<GivenTargets, "sources"> {
  const rim = schemeFromDict(scheme);
  const { layout, means, options } = definitionOf(rim);
  // A stream always gives the closest weights, so that option asks for nothing more.
  const unusable = [
    ...(layout.kind === "flat" ? [] : [layout.kind]),
    ...Object.keys(options).flatMap((name) =>
      ["bounds", "closest"].includes(name) ? [] : `the option ${quote(name)}`,
    ),
  ];
  const issues: Issue[] = [];
  const refuse = (details: string, variable?: string): void => {
    issues.push(issue("error", "invalid-scheme", details, { variable }));
  };
  if (unusable.length > 0)
    refuse(`A stream takes flat targets, means and bounds, but this scheme has ${listOf(unusable)}.`);
  const recoding = Recoding.of(rim);
  const targets = new Map<string, Targets[string]>();
  for (const [name, levels] of layout.kind === "flat" ? layout.targets : []) {
    if (isNamed(levels)) targets.set(name, Object.fromEntries(recoding?.merged(name, levels) ?? levels));
    else
      refuse(
        "A stream's levels are not known in advance, so name each one rather than listing their targets.",
        name,
      );
  }
  for (const [name, mean] of means) {
    if (targets.has(name))
      refuse("A stream can have either levels or a mean for one column, not both.", name);
    targets.set(name, [mean, "mean"]);
  }
  if (issues.length > 0) throw new WeightingError("invalid-input", issues);
  return { targets: Object.fromEntries(targets), bounds: options.bounds, recoding };
}

/** Reads `--targets`: a raker's own targets, a flat scheme or a long table. */
export async function loadStreamTargets(
  paths: readonly string[],
  flags: StreamFlags,
  messages: Messages,
): Promise<GivenTargets | undefined> {
  const { sources, scheme } = await loadTargets(paths, flags, messages);
  if (scheme === undefined) return undefined;
  const targets = asRakerTargets(scheme);
  return targets
    ? { sources, targets }
    : messages.attempt({ file: paths.join(", ") }, () => ({ sources, ...fromScheme(scheme) }));
}
