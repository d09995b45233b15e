import type { Column, Issue } from "@w/core";
import { isCodedColumn, issue, listOf, quote } from "@w/core/internal";
import { hasValueLabels } from "../find-format.js";
import type { Batch, DataFile, WriteContext } from "../format.js";
import type { FormatName } from "../read-options.js";

/** The labels of a variable's numbers. */
export type ValueLabels = ReadonlyMap<number, string>;

export const TRUTH_LABELS: ValueLabels = new Map([
  [0, "false"],
  [1, "true"],
]);

/** The notice of what a file with codes loses in another format. `others` are clauses. */
export function codesNotKept(
  extension: string,
  format: FormatName,
  isLabelled: boolean,
  others: readonly string[],
): Issue[] {
  const changes = [
    ...(isLabelled && !hasValueLabels(format) ? ["labels take the place of their codes"] : []),
    ...others,
  ];
  const details = `In this format, ${listOf(changes)}. Write a ${extension} to keep them as they are.`;
  return changes.length > 0 ? [issue("notice", "codes-not-kept", details)] : [];
}

/**
 * For a format that has value labels: a file whose labelled columns give their codes, and by column the labels,
 * which are there once its batches have been read. Where a labelled code is text or does not fit the
 * format, the column gives its labels as before, with a notice.
 */
export function separateLabels(
  file: DataFile,
  fits: (code: number) => boolean,
  { issues }: WriteContext,
): { from: DataFile; valueLabels: ReadonlyMap<number, ValueLabels> } {
  const valueLabels = new Map<number, ValueLabels>();
  const unfit = new Set<number>();
  function codesOf(column: Column, index: number): Column {
    if (!isCodedColumn(column) || !column.labels) return column;
    // The only text among a Stata variable's codes is its lettered missing values.
    const levels = column.levels.map((level) =>
      file.format === "dta" && typeof level === "string" ? NaN : level,
    );
    const labelled = column.labels.flatMap((label, k) =>
      label && !Number.isNaN(levels[k]) ? [[levels[k], label] as const] : [],
    );
    if (labelled.every((pair): pair is [number, string] => typeof pair[0] === "number" && fits(pair[0]))) {
      if (labelled.length > 0) valueLabels.set(index, new Map(labelled));
      // A column that is blank throughout is one of numbers all the same.
      return { codes: column.codes, levels: [...levels, 0] };
    }
    const details = `This format cannot label the codes of ${quote(file.names[index])}, so its labels take their place.`;
    if (unfit.size < unfit.add(index).size) issues.push(issue("notice", "codes-not-kept", details));
    return column;
  }
  async function* batches(): AsyncGenerator<Batch> {
    for await (const { rows, columns } of file.batches()) yield { rows, columns: columns.map(codesOf) };
  }
  return { from: { ...file, batches }, valueLabels };
}
