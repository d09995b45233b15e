import { isatty } from "node:tty";
import {
  type Columns,
  type ColumnsUsed,
  type DataFile,
  noticesOf,
  openFile,
  readColumns,
  readTargetsDocument,
} from "@w/io/internal";
import { type PathSource, openPath } from "@w/io/internal/node";
import { type RakeOptions, type SchemeDict, schemeFromDict } from "@w/schemes";
import { columnsUsed } from "@w/schemes/internal";
import type { OptionValues } from "commander";
import { TARGETS_FLAG_NAMES, dataOptionsOf, targetsOptionsOf } from "./flags/file-flags.js";
import { rakeOptionsOf } from "./flags/rake-flags.js";
import type { SurveyFlags } from "./flags/survey-flags.js";
import type { Messages, Origin } from "./messages.js";
import { usageError } from "./usage-error.js";

/** A survey and its targets, as far as they could be opened. Whatever is absent has been reported. */
export interface Inputs {
  readonly path: string;
  readonly sources: readonly PathSource[];
  readonly file: DataFile | undefined;
  readonly scheme: SchemeDict | undefined;
  readonly options: RakeOptions;
}

/** All that `rake` needs. */
export interface Job extends Columns {
  readonly file: DataFile;
  /** Not yet checked, so that its faults are reported together with the data's. */
  readonly scheme: SchemeDict;
  readonly options: RakeOptions;
  /** Words issues about the table, with the file's lines for its rows. */
  readonly origin: Origin;
}

/** Opens a path, or standard input for "-". */
export function openSource(path: string, messages: Messages): Promise<PathSource | undefined> {
  return messages.attempt({}, async () => {
    if (path === "-" && isatty(0))
      throw usageError('"-" stands for standard input, but nothing is piped in.');
    return messages.progress.watch(await openPath(path));
  });
}

/** Reads the file of `--targets`, under the flags of `addTargetsFlags`. */
export async function loadTargets(
  path: string,
  flags: OptionValues,
  messages: Messages,
): Promise<{ source?: PathSource; scheme?: SchemeDict }> {
  const source = await openSource(path, messages);
  const origin = { file: path, flags: TARGETS_FLAG_NAMES };
  const targets =
    source && (await messages.attempt(origin, () => readTargetsDocument(source, targetsOptionsOf(flags))));
  messages.add(targets?.issues ?? [], origin);
  return { source, scheme: targets?.scheme };
}

/** Opens the survey and reads the targets, going on after a problem so that all are found. */
export async function openInputs(path: string, flags: SurveyFlags, messages: Messages): Promise<Inputs> {
  messages.json = flags.json ?? false;
  messages.quiet = flags.quiet ?? false;
  if (messages.quiet) messages.progress.stop();
  if (path === "-" && flags.targets === "-")
    throw usageError("The data and the targets cannot both come from standard input.");
  const source = await openSource(path, messages);
  const file =
    source && (await messages.attempt({ file: path }, () => openFile(source, dataOptionsOf(flags))));
  const targets = await loadTargets(flags.targets, flags, messages);
  const sources = [source, targets.source].filter((each) => each !== undefined);
  return { path, sources, file, scheme: targets.scheme, options: rakeOptionsOf(flags) };
}

/** Reads the columns that the scheme and options use, and any `more`. */
export async function readJob(
  { path, file, scheme, options }: Inputs,
  messages: Messages,
  more: Partial<ColumnsUsed> = {},
): Promise<Job | undefined> {
  const used =
    scheme === undefined ? undefined : await messages.attempt({}, () => columnsUsed(scheme, options));
  const wanted = {
    categorical: [...(used?.categorical ?? []), ...(more.categorical ?? [])],
    numeric: [...(used?.numeric ?? []), ...(more.numeric ?? [])],
  };
  const place = (row: number): string => file?.place(row) ?? "";
  messages.progress.begin("Reading");
  const columns = file && (await messages.attempt({ file: path, place }, () => readColumns(file, wanted)));
  if (file) messages.add(noticesOf(file), { file: path });
  if (scheme === undefined || !used) return undefined;
  if (!columns) {
    await messages.attempt({}, () => schemeFromDict(scheme));
    return undefined;
  }
  const onProgress: RakeOptions["onProgress"] = ({ iteration, maxGap }) => {
    messages.progress.show(`Weighting: iteration ${iteration}, largest gap ${maxGap.toExponential(1)}`);
  };
  messages.progress.begin("Weighting");
  return { ...columns, file, scheme, options: { ...options, onProgress }, origin: { place } };
}
