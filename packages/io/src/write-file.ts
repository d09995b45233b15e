import type { Issue } from "@w/core";
import { countOf, issue, listOf, looseName, option, quote, refusal, throwIfErrors } from "@w/core/internal";
import { FORMAT_NAMES, extensionOf, formatOfExtension, isTextFormat } from "./find-format.js";
import type { AddedColumn, DataFile, WriteContext } from "./format.js";
import { loadFormat } from "./formats.js";
import type { FormatName } from "./read-options.js";

/** Extensions that say nothing of the format. */
const ANY_TEXT = ["", "txt", "dat", "out", "tmp"];

/** The format that an output's name asks for, or `undefined` if any text will do. */
export function formatOfOutput(name: string): FormatName | undefined {
  const extension = extensionOf(name);
  const format = formatOfExtension(extension);
  if (format ?? ANY_TEXT.includes(extension)) return format;
  if (extension === "zip")
    throw refusal(
      "unknown-format",
      'A zip archive cannot be written. For a packed file, use a name such as "weighted.csv.gz".',
    );
  const known = listOf(
    FORMAT_NAMES.map((each) => `.${each}`),
    Infinity,
  );
  throw refusal(
    "unknown-format",
    `${quote(`.${extension}`)} files cannot be written. The formats are ${known}; to use one under this name, give ${option("format")}.`,
  );
}

/** The text format nearest to a file's own. */
export function textFormatFor({ format }: DataFile): FormatName {
  return isTextFormat(format) ? format : "csv";
}

/** For each name to be added, the index of the column that it replaces. Refuses to replace any unless `overwrite`. */
export function findReplaced(
  file: DataFile,
  names: readonly string[],
  overwrite: boolean,
): (number | undefined)[] {
  const issues: Issue[] = [];
  const loose = file.names.map(looseName);
  const replaced = names.map((name) => {
    // SPSS, SQL and this library's own matching all take "Weights" and "weights" for one name.
    const index = file.names.includes(name) ? file.names.indexOf(name) : loose.indexOf(looseName(name));
    if (index >= 0 && !overwrite) {
      const details = `The data already has a column ${quote(file.names[index])}. Choose another name with ${option("weightColumn")}, or replace it with ${option("overwrite", true)}.`;
      issues.push(issue("error", "column-exists", details));
    }
    return index < 0 ? undefined : index;
  });
  throwIfErrors(issues);
  return replaced;
}

/** Throws unless there is one finite number for each row. */
export function checkWeights(weights: Float64Array, rows: number): void {
  if (weights.length !== rows) {
    throw refusal(
      "invalid-weights",
      `There are ${countOf(weights.length, "weight")} for ${countOf(rows, "row")}.`,
    );
  }
  const row = weights.findIndex((weight) => !Number.isFinite(weight));
  if (row < 0) return;
  throwIfErrors([
    issue("error", "invalid-weights", "Every weight must be a finite number.", { rows: [row] }),
  ]);
}

/** A file with columns added, in any format. In its own format it keeps all that it held. */
export async function* writeFile(
  file: DataFile,
  added: readonly AddedColumn[],
  format: FormatName,
  context: WriteContext = { extension: "", issues: [] },
): AsyncGenerator<Uint8Array> {
  if (format === file.format && file.rewrite) yield* file.rewrite(added, context);
  else {
    const batches = format === "csv" || format === "tsv" ? undefined : await file.typedBatches?.();
    yield* (await loadFormat(format)).write(batches ? { ...file, batches } : file, added, context);
    context.issues.unshift(...(file.conversionIssues?.(format) ?? []));
  }
}
