import type { Issue } from "@w/core";
import { checkOptions, issue, listOf, option, throwIfErrors } from "@w/core/internal";
import { READ_RULES } from "./option-rules.js";
import { findFormat } from "./find-format.js";
import type { DataFile } from "./format.js";
import { loadFormat } from "./formats.js";
import { unpacked } from "./packed/packing.js";
import type { FormatName, ReadOptions } from "./read-options.js";
import type { Source } from "./source.js";

/** The formats to which each option applies. */
const APPLIES_TO: Readonly<Record<Exclude<keyof ReadOptions, "format">, readonly FormatName[]>> = {
  encoding: ["csv", "tsv", "json", "jsonl", "sav", "dta"],
  delimiter: ["csv", "tsv"],
  decimal: ["csv", "tsv", "json", "jsonl", "xlsx"],
  headerRow: ["csv", "tsv", "xlsx"],
  headerRows: ["csv", "tsv", "xlsx"],
  footerRows: ["csv", "tsv", "xlsx"],
  sheet: ["xlsx"],
};

/** An error for each option that was given, and is one of those that mean nothing for this kind of file. */
export function inapplicable(options: object, names: readonly string[], kind: string): Issue[] {
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && names.includes(name))
    .map(([name]) => issue("error", "invalid-option", `${option(name)} does not apply to ${kind}.`));
}

/** Unpacks a file, finds its format, and refuses the options that do not apply to that. */
export async function settleFormat(
  given: Source,
  options: ReadOptions,
): Promise<{ source: Awaited<ReturnType<typeof unpacked>>; format: FormatName }> {
  throwIfErrors(checkOptions(options, READ_RULES));
  const source = await unpacked(given);
  const format = options.format ?? (await findFormat(source));
  const idle = Object.entries(APPLIES_TO).flatMap(([name, formats]) =>
    formats.includes(format) ? [] : [name],
  );
  throwIfErrors(inapplicable(options, idle, `a ${format} file`));
  return { source, format };
}

/** Opens a file of any format, packed or not. */
export async function openFile(given: Source, options: ReadOptions = {}): Promise<DataFile> {
  const { source, format } = await settleFormat(given, options);
  const file = await (await loadFormat(format)).open(source, options);
  const { detected } = source;
  if (!detected?.length) return file;
  return {
    ...file,
    // Reading columns may add to what the file has detected.
    get detected() {
      return [...detected, ...file.detected];
    },
  };
}

/** The one notice of all that was detected in a file, followed by its other notices and warnings. */
export function noticesOf({ detected, issues }: Pick<DataFile, "detected" | "issues">): Issue[] {
  const found = listOf([...new Set(detected)], Infinity);
  return [...(found ? [issue("notice", "detected", `Detected ${found}.`)] : []), ...issues];
}
