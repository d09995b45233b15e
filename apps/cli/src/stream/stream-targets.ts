import type { Issue } from "@w/core";
import { isRecord } from "@w/core/internal";
import type { PathSource } from "@w/io/internal/node";
import type { Targets } from "@w/online-rake";
import { type Rim, type SchemeDict, schemeForStream, schemeFromDict } from "@w/schemes";
import { IssueList, checkTargetSums } from "@w/schemes/internal";
import { loadTargets } from "../load-targets.js";
import type { Messages } from "../messages.js";
import type { StreamFlags } from "./stream-flags.js";

/** What a file of targets asks of a stream. */
export interface GivenTargets {
  readonly sources: readonly PathSource[];
  readonly targets: Targets;
  readonly bounds?: readonly [number, number];
  readonly scheme?: Rim;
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
    (typeof members.version === "number" &&
      ["targets", "groups", "nonresponse", "propensity"].some((key) => key in members))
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
  const { targets, options } = schemeForStream(rim);
  return { targets, bounds: options.bounds, scheme: rim };
}

/** A raker scales each variable's targets without a word, and then calls them feasible. These warn as `weigh rake` does. */
function rescalingIssues(targets: Targets): Issue[] {
  const byVariable = Object.entries(targets).flatMap(([name, levels]) => {
    const entries = isRecord(levels) && !Array.isArray(levels) ? Object.entries(levels) : [];
    const amounts = entries.filter((entry): entry is [string, number] => typeof entry[1] === "number");
    return amounts.length > 0 ? [[name, new Map(amounts)] as const] : [];
  });
  const issues = new IssueList();
  checkTargetSums({ kind: "flat", targets: new Map(byVariable) }, issues);
  return issues.toArray();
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
  const given = targets
    ? { sources, targets }
    : await messages.attempt({ file: paths.join(", ") }, () => ({ sources, ...fromScheme(scheme) }));
  if (given) messages.add(rescalingIssues(given.targets));
  return given;
}
