import {
  type Columns,
  type ColumnsUsed,
  type DataFile,
  noticesOf,
  openFile,
  readColumns,
} from "@w/io/internal";
import type { PathSource } from "@w/io/internal/node";
import { type ColumnNames, type RakeOptions, type SchemeDict, schemeFromDict } from "@w/schemes";
import { columnsUsed } from "@w/schemes/internal";
import { dataOptionsOf } from "./flags/file-flags.js";
import { rakeOptionsOf } from "./flags/rake-flags.js";
import type { SurveyFlags } from "./flags/survey-flags.js";
import { loadTargets } from "./load-targets.js";
import type { Messages, Origin } from "./messages.js";
import { openSource } from "./open-source.js";
import { usageError } from "./usage-error.js";

/** A survey and its targets, as far as they could be opened. Whatever is absent has been reported. */
export interface Inputs {
  readonly path: string;
  readonly sources: readonly PathSource[];
  readonly file: DataFile | undefined;
  readonly scheme: SchemeDict | undefined;
  readonly options: RakeOptions<ColumnNames>;
}

/** All that `rake` needs. */
export interface Job extends Columns {
  readonly file: DataFile;
  /** Not yet checked, so that its faults are reported together with the data's. */
  readonly scheme: SchemeDict;
  readonly options: RakeOptions<ColumnNames>;
  /** Words issues about the table, with the file's lines for its rows. */
  readonly origin: Origin;
}

/** Opens the survey and reads the targets, going on after a problem so that all are found. */
export async function openInputs(path: string, flags: SurveyFlags, messages: Messages): Promise<Inputs> {
  messages.json = flags.json ?? false;
  messages.quiet = flags.quiet ?? false;
  if (messages.quiet) messages.progress.stop();
  if (path === "-" && flags.targets.includes("-"))
    throw usageError("The data and the targets cannot both come from standard input.");
  const source = await openSource(path, messages);
  const file =
    source && (await messages.attempt({ file: path }, () => openFile(source, dataOptionsOf(flags))));
  const targets = await loadTargets(flags.targets, flags, messages);
  const sources = [source, ...targets.sources].filter((each) => each !== undefined);
  return { path, sources, file, scheme: targets.scheme, options: rakeOptionsOf(flags) };
}

/** Reads the columns that the scheme and options use, and any `more`: variables, which the scheme may derive, and numbers. */
export async function readJob(
  { path, file, scheme, options }: Inputs,
  messages: Messages,
  more: Partial<ColumnsUsed> = {},
): Promise<Job | undefined> {
  const used =
    scheme === undefined
      ? undefined
      : await messages.attempt({}, () => columnsUsed(scheme, options, more.categorical));
  const wanted = {
    categorical: used?.categorical ?? [],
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
