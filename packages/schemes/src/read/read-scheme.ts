import { quote } from "@w/core/internal";
import { withOptions } from "../column-names.js";
import { type Definition, EMPTY_DEFINITION, type TargetLayout } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { checkSize } from "../limits.js";
import { planVariables } from "../recipes.js";
import { readSteps } from "../steps/read-steps.js";
import { STEP_KEYS } from "../steps/step-definitions.js";
import { checkKeys, isName, membersOf, sectionOf } from "./entries.js";
import { doubtAbout, unquoted } from "./quoted-numbers.js";
import { readDerive } from "./read-derive.js";
import { readGroups } from "./read-groups.js";
import { readMerge } from "./read-merge.js";
import { readStoredOptions } from "./read-options.js";
import { readSegments } from "./read-segments.js";
import { readTargets } from "./read-targets.js";

type SchemeMembers = ReadonlyMap<string, unknown>;

export const SCHEME_VERSION = 1;
export const FULL_KEYS: readonly string[] = [
  "$schema",
  "version",
  "name",
  "derive",
  "merge",
  ...STEP_KEYS,
  "targets",
  "groups",
  "means",
  "options",
];

export function readName(value: unknown, issues: IssueList): string {
  if (isName(value)) return value;
  if (value !== undefined)
    issues.error("invalid-scheme", `A scheme's name must be some text, not ${quote(value)}.`);
  return EMPTY_DEFINITION.name;
}

function readLayout(value: unknown, issues: IssueList): TargetLayout {
  const members = membersOf(value);
  const by = members?.get("segment_by");
  if (members && typeof by === "string") return readSegments(members, by, issues);
  const hadSchema = typeof members?.get("$schema") === "string" && members.delete("$schema");
  return { kind: "flat", targets: readTargets(hadSchema ? members : value, issues) };
}

function readMeans(value: unknown, issues: IssueList): Map<string, number> {
  const means = new Map<string, number>();
  for (const [variable, given] of sectionOf(
    value,
    `"means" must be an object such as {"income": 41200}`,
    issues,
  )) {
    const mean = unquoted(given);
    if (typeof mean === "number" && Number.isFinite(mean)) means.set(variable, mean);
    else
      issues.error(
        "invalid-target",
        `The target for a mean must be a finite number, not ${quote(given)}.${doubtAbout(given)}`,
        {
          variable,
        },
      );
  }
  return means;
}

function readFullLayout(members: SchemeMembers, issues: IssueList): TargetLayout {
  const both = members.has("targets") && members.has("groups");
  if (both || !["targets", "groups", ...STEP_KEYS].some((key) => members.has(key))) {
    const advice = both ? ", not both" : members.has("means") ? `. With only means, give "targets": {}` : "";
    issues.error("invalid-scheme", `A scheme with a "version" needs "targets" or "groups"${advice}.`);
  }
  if (members.has("groups")) return { kind: "groups", groups: readGroups(members.get("groups"), issues) };
  return members.has("targets") ? readLayout(members.get("targets"), issues) : EMPTY_DEFINITION.layout;
}

function readFull(members: SchemeMembers, version: number, issues: IssueList): Definition {
  if (version !== SCHEME_VERSION) {
    const later = Number.isInteger(version) && version > SCHEME_VERSION;
    const advice = later ? "Upgrade Weighbridge to use it." : "There is no such version.";
    issues.error(
      "unknown-version",
      `This scheme is of version ${version}, and this release reads version ${SCHEME_VERSION}. ${advice}`,
    );
    return EMPTY_DEFINITION;
  }
  checkKeys(members, FULL_KEYS, "A scheme", issues);
  const parts = {
    name: readName(members.get("name"), issues),
    derive: readDerive(members.get("derive"), issues),
    merge: readMerge(members.get("merge"), issues),
    ...readSteps(members, issues),
    layout: readFullLayout(members, issues),
    means: readMeans(members.get("means"), issues),
    options: {},
  };
  const definition = withOptions(parts, readStoredOptions(members.get("options"), issues));
  // Planning every derived variable finds any that is made from itself.
  issues.attempt(() => planVariables(definition, [...definition.derive.keys()]));
  return definition;
}

/** The keys by which a scheme can look like a full or a segmented one. */
const MARKED_KEYS = ["version", "targets", "groups", "segments", ...STEP_KEYS];

/** The error for an object that looks like a full or segmented scheme but lacks the key that marks it as one. */
function lostMark(members: SchemeMembers): string | undefined {
  const holdsObjects = (key: string): boolean => {
    const value = members.get(key);
    if (value === undefined) return false;
    const parts: unknown[] = Array.isArray(value) ? value : [...(membersOf(value)?.values() ?? [])];
    return parts.some((part) => (Array.isArray(value) ? membersOf(part) : typeof part === "object" && part));
  };
  if (typeof members.get("version") === "string")
    return `"version" must be a number: write 1 without quotes.`;
  const hasStep = STEP_KEYS.some((key) => !Array.isArray(members.get(key)) && holdsObjects(key));
  if (holdsObjects("targets") || holdsObjects("groups") || hasStep)
    return `This looks like the full form, which needs "version": 1.`;
  if (holdsObjects("segments") && typeof members.get("segment_by") !== "string") {
    return `This looks like the segmented form, which needs a column's name under "segment_by".`;
  }
  return undefined;
}

/** Reads any of the three forms. Where it adds errors, the result holds whatever was sound. */
export function readScheme(dict: unknown, issues: IssueList): Definition {
  if (issues.attempt(() => checkSize(dict)) === undefined) return EMPTY_DEFINITION;
  const members = membersOf(dict);
  if (!members?.size) {
    const found = members ? "an empty one" : quote(dict);
    const text = typeof dict === "string" ? " Read and parse the file first." : "";
    issues.error(
      "invalid-scheme",
      `A scheme must be an object such as {"sex": {"Male": 49, "Female": 51}}, not ${found}.${text}`,
    );
    return EMPTY_DEFINITION;
  }
  const version = members.get("version");
  if (typeof version === "number") return readFull(members, version, issues);
  const fault = MARKED_KEYS.some((key) => members.has(key)) ? lostMark(members) : undefined;
  if (fault === undefined) return { ...EMPTY_DEFINITION, layout: readLayout(dict, issues) };
  issues.error("invalid-scheme", fault);
  return EMPTY_DEFINITION;
}
