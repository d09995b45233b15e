import { type Issue, WeightingError } from "@w/core";
import { option, throwIfErrors } from "@w/core/internal";
import { readTargetsDocument } from "@w/io/internal";
import type { PathSource } from "@w/io/internal/node";
import type { SchemeDict } from "@w/schemes";
import {
  type Definition,
  type Given,
  IssueList,
  checked,
  combineDefinitions,
  laterWins,
  membersOf,
  readDefinition,
  rimOf,
} from "@w/schemes/internal";
import type { OptionValues } from "commander";
import { TARGETS_FLAG_NAMES, targetsOptionsOf } from "./flags/file-flags.js";
import { replacedLists } from "./flags/replaced-lists.js";
import type { Messages } from "./messages.js";
import { openSource } from "./open-source.js";
import { usageError } from "./usage-error.js";

/** Reads a file under those of the options that apply to its kind. The errors for the others go into `refused`. */
async function readUnder(
  source: PathSource,
  options: object,
  refused: Map<string, Issue>,
): ReturnType<typeof readTargetsDocument> {
  const taken = Object.entries(options).filter(([name]) => !refused.has(name));
  try {
    return await readTargetsDocument(source, Object.fromEntries(taken));
  } catch (error) {
    const issues = error instanceof WeightingError ? error.issues : [];
    const before = refused.size;
    for (const [name] of taken) {
      const refusal = issues.find(({ details }) => details.startsWith(`${option(name)} does not apply`));
      if (refusal) refused.set(name, refusal);
    }
    if (refused.size === before) throw error;
    return readUnder(source, options, refused);
  }
}

/** The variables of a document that holds nothing else. They are left unchecked, as a stream has forms of its own. */
function flatMembers(document: SchemeDict): Map<string, unknown> | undefined {
  const members = membersOf(document);
  members?.delete("$schema");
  const keys = ["version", "targets", "groups", "segment_by", "segments"];
  return members?.size && !keys.some((key) => members.has(key)) ? members : undefined;
}

async function combine(
  files: readonly Given<SchemeDict>[],
  messages: Messages,
): Promise<SchemeDict | undefined> {
  const issues = new IssueList();
  const flat = files.flatMap(([file, document]) => {
    const members = flatMembers(document);
    return members ? [[file, members] as const] : [];
  });
  if (flat.length === files.length) {
    const targets = laterWins(flat, "targets for", issues);
    messages.add(issues.toArray());
    return Object.fromEntries(targets) as SchemeDict;
  }
  const definitions: Given<Definition>[] = [];
  for (const [file, document] of files) {
    const definition = await messages.attempt({ file }, () =>
      checked((own) => readDefinition(document, own)),
    );
    if (definition) definitions.push([file, definition]);
  }
  if (definitions.length < files.length) return undefined;
  return messages.attempt({}, () => {
    const combined = combineDefinitions(definitions, issues);
    issues.throwIfErrors();
    messages.add(issues.toArray());
    return rimOf(combined).toJSON();
  });
}

/** Reads the files of `--targets` as one scheme. Each flag of `addTargetsFlags` must apply to one of them at least. */
export async function loadTargets(
  paths: readonly string[],
  flags: OptionValues,
  messages: Messages,
): Promise<{ sources: PathSource[]; scheme?: SchemeDict }> {
  if (paths.filter((path) => path === "-").length > 1)
    throw usageError("Only one file of targets can come from standard input.");
  const sources: PathSource[] = [];
  const files: Given<SchemeDict>[] = [];
  const refusals: Map<string, Issue>[] = [];
  for (const [k, path] of paths.entries()) {
    const source = await openSource(path, messages);
    if (!source) continue;
    sources.push(source);
    const refused = new Map<string, Issue>();
    refusals.push(refused);
    const origin = { file: path, flags: TARGETS_FLAG_NAMES };
    const targets = await messages.attempt(origin, async () => {
      const read = await readUnder(source, targetsOptionsOf(flags), refused);
      const idle = [...refused].filter(([name]) => refusals.every((each) => each.has(name)));
      if (k === paths.length - 1) throwIfErrors(idle.map(([, refusal]) => refusal));
      return read;
    });
    messages.add(targets?.issues ?? [], origin);
    if (targets) files.push([path, targets.scheme]);
  }
  if (files.length < paths.length) return { sources };
  const scheme = files.length === 1 ? files[0][1] : await combine(files, messages);
  if (scheme) messages.add(replacedLists(scheme, flags));
  return { sources, scheme };
}
