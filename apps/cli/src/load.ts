import { type Columns, type DataFile, noticesOf, openFile, readColumns } from "@w/io/internal";
import type { PathSource } from "@w/io/internal/node";
import { type ColumnNames, type RakeOptions, type SchemeDict, schemeFromDict } from "@w/schemes";
import { type ColumnsUsed, columnsUsed } from "@w/schemes/internal";
import { dataOptionsOf } from "./flags/file-flags.js";
import { rakeOptionsOf } from "./flags/rake-flags.js";
import { missingValuesOf, unknownMissingColumns } from "./flags/missing-values.js";
import type { SurveyFlags } from "./flags/survey-flags.js";
import { type ReferenceFile, readReference } from "./load-reference.js";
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
  readonly reference?: ReferenceFile;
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

/** Opens the survey alone. */
export async function openData(
  path: string,
  flags: Partial<SurveyFlags>,
  messages: Messages,
): Promise<Omit<Inputs, "scheme">> {
  messages.json = flags.json ?? false;
  messages.quiet = flags.quiet ?? false;
  if (messages.quiet) messages.progress.stop();
  if (path === "-" && flags.targets?.includes("-"))
    throw usageError("The data and the targets cannot both come from standard input.");
  const source = await openSource(path, messages);
  const file =
    source && (await messages.attempt({ file: path }, () => openFile(source, dataOptionsOf(flags))));
  const options = rakeOptionsOf(flags);
  if (file) messages.add(unknownMissingColumns(options.missingValues ?? [], file.names));
  return { path, sources: source ? [source] : [], file, options };
}

/** Opens the survey and reads the targets, going on after a problem so that all are found. */
export async function openInputs(path: string, flags: SurveyFlags, messages: Messages): Promise<Inputs> {
  const data = await openData(path, flags, messages);
  const { sources, scheme } = await loadTargets(flags.targets, flags, messages);
  if (data.file && !data.options.missingValues)
    messages.add(unknownMissingColumns(missingValuesOf(scheme), data.file.names));
  const named: unknown = flags.reference;
  const options = { ...data.options, reference: undefined };
  if (typeof named !== "string") return { ...data, sources: [...data.sources, ...sources], scheme };
  if (named === "-" && [path, ...flags.targets].includes("-"))
    throw usageError("Only one of the data, the targets and the reference can come from standard input.");
  const source = await openSource(named, messages);
  const all = [...data.sources, ...sources, ...(source ? [source] : [])];
  return { ...data, sources: all, scheme, options, reference: { path: named, source } };
}

/** Reads some of the survey's columns, and passes on what was noticed about the file. */
export async function readData(
  { path, file }: Pick<Inputs, "path" | "file">,
  messages: Messages,
  wanted: ColumnsUsed,
): Promise<Omit<Job, "scheme" | "options"> | undefined> {
  if (!file) return undefined;
  const place = (row: number): string => file.place(row);
  messages.progress.begin("Reading");
  const columns = await messages.attempt({ file: path, place }, () => readColumns(file, wanted));
  messages.add(noticesOf(file), { file: path });
  return columns && { ...columns, file, origin: { place } };
}

/** Reads the columns that the scheme and options use, and any `more`: variables, which the scheme may derive, and numbers. */
export async function readJob(
  { path, file, scheme, options, reference: referenceFile }: Inputs,
  messages: Messages,
  more: Partial<ColumnsUsed> = {},
): Promise<Job | undefined> {
  const used =
    scheme === undefined
      ? undefined
      : await messages.attempt({}, () => columnsUsed(scheme, options, more.categorical));
  const wanted = {
    categorical: used?.categorical ?? [],
    banded: used?.banded,
    numeric: [...(used?.numeric ?? []), ...(more.numeric ?? [])],
  };
  const data = await readData({ path, file }, messages, wanted);
  if (scheme === undefined || !used) return undefined;
  const reference = referenceFile && (await readReference(referenceFile, used.reference, messages));
  if (!data || (referenceFile && !reference)) {
    await messages.attempt({}, () => schemeFromDict(scheme));
    return undefined;
  }
  const onProgress: RakeOptions["onProgress"] = ({ iteration, maxGap }) => {
    messages.progress.show(`Weighting: iteration ${iteration}, largest gap ${maxGap.toExponential(1)}`);
  };
  messages.progress.begin("Weighting");
  return { ...data, scheme, options: { ...options, reference, onProgress } };
}
