import { type Issue, WeightingError } from "@w/core";
import { option, throwIfErrors } from "@w/core/internal";
import { readTargetsDocument } from "@w/io/internal";
import type { PathSource } from "@w/io/internal/node";
import { type Rim, type SchemeDict, schemeFromDict } from "@w/schemes";
import { combineFlatSchemes, combineSchemes } from "@w/schemes/internal";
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

/** Several files as one scheme. A fault in one of them is reported under its name. */
async function combine(
  files: readonly (readonly [string, SchemeDict])[],
  messages: Messages,
): Promise<SchemeDict | undefined> {
  let combined = combineFlatSchemes(files);
  if (!combined) {
    const rims: [string, Rim][] = [];
    for (const [file, document] of files) {
      const rim = await messages.attempt({ file }, () => schemeFromDict(document));
      if (rim) rims.push([file, rim]);
    }
    if (rims.length < files.length) return undefined;
    combined = await messages.attempt({}, () => combineSchemes(rims));
  }
  messages.add(combined?.issues ?? []);
  return combined?.scheme;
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
  const files: [string, SchemeDict][] = [];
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
