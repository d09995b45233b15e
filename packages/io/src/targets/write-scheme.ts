import { isRecord, listOf, quote, refusal } from "@w/core/internal";
import { extensionOf } from "../find-format.js";
import { memoryFile } from "../memory-file.js";
import type { WantedScheme } from "../published/read-published.js";
import { toUtf8 } from "../text/utf8.js";
import { writeFile } from "../write-file.js";
import type { SchemeOfTable } from "./to-scheme.js";

const SCHEME_FORMATS = ["json", "yaml", "csv", "tsv", "xlsx"] as const;
type SchemeFormat = (typeof SCHEME_FORMATS)[number];

type Flat = Readonly<Record<string, Readonly<Record<string, number>>>>;
type Segmented = Extract<SchemeOfTable, { segment_by: string }>;

/** The format that the name of a file of targets asks for. */
export function schemeFormatOf(name: string): SchemeFormat {
  const extension = extensionOf(name).replace(/^yml$/, "yaml") || "json";
  const format = SCHEME_FORMATS.find((each) => each === extension);
  if (format) return format;
  const known = listOf(SCHEME_FORMATS.map((each) => `.${each}`));
  throw refusal(
    "unknown-format",
    `Targets cannot be written as ${quote(`.${extension}`)}. The formats are ${known}.`,
  );
}

const isSegmented = (scheme: SchemeOfTable): scheme is Segmented => typeof scheme.segment_by === "string";

const isFull = (scheme: SchemeOfTable | WantedScheme): scheme is Extract<WantedScheme, { version: 1 }> =>
  "version" in scheme && scheme.version === 1;

function longRows(scheme: SchemeOfTable): Record<string, unknown>[] {
  const rowsOf = (flat: Flat): Record<string, unknown>[] =>
    Object.entries(flat).flatMap(([variable, levels]) =>
      Object.entries(levels).map(([category, target]) => ({ variable, category, target })),
    );
  if (!isSegmented(scheme)) return rowsOf(scheme);
  const { segment_by: by, segment_targets: sizes, segments } = scheme;
  return Object.entries(segments).flatMap(([segment, flat]) =>
    rowsOf({ [by]: { [segment]: sizes[segment] }, ...flat }).map((row) => ({
      [by in row ? "segment" : by]: segment,
      ...row,
    })),
  );
}

function blanked(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(blanked);
  if (!isRecord(value)) return typeof value === "number" ? null : value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, blanked(item)]));
}

/** Plain data as JSON or YAML. */
export async function writeDocument(content: unknown, format: "json" | "yaml"): Promise<Uint8Array> {
  if (format === "json") return toUtf8(`${JSON.stringify(content, null, 2)}\n`);
  return toUtf8((await import("yaml")).stringify(content, { nullStr: "", compat: "yaml-1.1" }));
}

/** A scheme as a document or a long table. A template has its levels with no targets. */
export async function* writeScheme(
  scheme: SchemeOfTable | WantedScheme,
  format: SchemeFormat,
  template: boolean,
): AsyncGenerator<Uint8Array> {
  const isDocument = format === "json" || format === "yaml";
  if (isFull(scheme) && !isDocument)
    throw refusal(
      "unknown-format",
      "A long table cannot say which variables are crossed. Write these targets as .json or .yaml.",
    );
  const filled = isDocument || isFull(scheme) ? scheme : longRows(scheme);
  const content = !template
    ? filled
    : isFull(scheme)
      ? { ...scheme, targets: blanked(scheme.targets) }
      : blanked(filled);
  if (isDocument) yield await writeDocument(content, format);
  else yield* writeFile(memoryFile(content as object[]), [], format);
}
