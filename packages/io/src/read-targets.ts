import type { Issue, Table } from "@w/core";
import { checkOptions, isRecord, issue, option, refusal, throwIfErrors } from "@w/core/internal";
import { type Rim, type SchemeDict, schemeFromDict } from "@w/schemes";
import { asciiStart, extensionOf, findFormat, formatOfExtension } from "./find-format.js";
import type { DataFile } from "./format.js";
import { type Input, sourceOf } from "./input.js";
import { MOST_SCHEME_BYTES } from "./limits.js";
import { inapplicable, noticesOf, openFile } from "./open-file.js";
import { unpacked } from "./packed/packing.js";
import type { TargetSource } from "./published/sources.js";
import { type Source, readBytes } from "./source.js";
import { type ReadTargetsOptions, TARGETS_RULES, WANT_RULES, fileOptions } from "./targets/options.js";
import { openText } from "./text/open-text.js";
import { fromUtf8 } from "./text/utf8.js";

/** A file of targets that has been read. */
export interface TargetsFile {
  readonly scheme: Rim;
  /** With `want` or `columns`, each target and the cells of a published table that it was summed from. */
  readonly sources?: readonly TargetSource[];
  /** One notice of what was detected, and any warnings. */
  readonly issues: readonly Issue[];
}

/** A scheme as plain data. It has yet to be checked, and may be anything. */
interface TargetsDocument extends Omit<TargetsFile, "scheme"> {
  readonly scheme: SchemeDict;
}

const YAML_START =
  /^(#.*\s+)*(---|[^,;\t|\r\n]+:[ \t]*(\{|\[|[\r\n]+[ \t]|[^,;\t\r\n]*[\r\n]+[^,;\t\r\n]+:))/;

/** The language of a file that is a document rather than a table. */
async function languageOf(source: Source, options: ReadTargetsOptions): Promise<"json" | "yaml" | undefined> {
  const extension = extensionOf(source.name);
  if (!options.format && ["yaml", "yml"].includes(extension)) return "yaml";
  const format = options.format ?? (await findFormat(source));
  if (format === "json") return "json";
  if (options.format ?? (formatOfExtension(extension) || format !== "csv")) return undefined;
  const start = asciiStart(await readBytes(source, 1024));
  return /^(\{|\/[/*])/.test(start) ? "json" : YAML_START.test(start) ? "yaml" : undefined;
}

/** Whether a document is the rows or the columns of a long table. A scheme's own lists hold only numbers. */
function isTable(document: unknown): document is Table {
  if (Array.isArray(document)) return document.every((row) => isRecord(row) && !(row instanceof Map));
  const columns = isRecord(document) ? Object.values(document) : [];
  return (
    columns.length > 2 &&
    columns.every(Array.isArray) &&
    columns.some((column) => column.every((cell) => typeof cell === "string"))
  );
}

async function fromTable(file: DataFile, options: ReadTargetsOptions): Promise<TargetsDocument> {
  return (await import("./targets/read-table-targets.js")).readTableTargets(file, options);
}

/** Reads a scheme or a long table as plain data. */
export async function readTargetsDocument(
  given: Source,
  options: ReadTargetsOptions = {},
): Promise<TargetsDocument> {
  throwIfErrors(checkOptions(options, TARGETS_RULES));
  if (options.want ?? options.columns)
    return (await import("./published/read-published.js")).readWantedTargets(given, options);
  const unused = Object.entries(options).filter(
    ([name, value]) => name in WANT_RULES && value !== undefined && value !== false,
  );
  throwIfErrors(
    unused.map(([name]) =>
      issue("error", "invalid-option", `${option(name)} needs ${option("want")}, to name the variables.`),
    ),
  );
  const source = await unpacked(given);
  if (source.size > MOST_SCHEME_BYTES) {
    throw refusal(
      "limit",
      "The targets are larger than the limit of 16 MB. If this is a reference table, make a scheme from it with weigh targets.",
    );
  }
  const language = await languageOf(source, options);
  if (!language) return fromTable(await openFile(source, fileOptions(options)), options);

  const file = await openText(source, options.encoding);
  const text = fromUtf8(await readBytes(file));
  if (text.trim() === "") throw refusal("empty-file", "The file is empty.");
  if (language === "json" && /\}[ \t]*[\r\n]\s*\{/.test(text) && /^\s*\{.*\}\s*[\r\n]/.test(text)) {
    return fromTable(await openFile(source, { ...fileOptions(options), format: "jsonl" }), options);
  }
  const document =
    language === "json"
      ? (await import("./targets/parse-json.js")).parseJson(text)
      : (await import("./targets/parse-yaml.js")).parseYaml(text);
  if (isRecord(document) && isRecord(document.dimension) && Array.isArray(document.value))
    throw refusal(
      "invalid-targets",
      "This is a published table in JSON-stat. Make a scheme from it first, with weigh targets and its --want.",
    );
  if (isTable(document)) {
    throwIfErrors(
      inapplicable(
        options,
        ["delimiter", "headerRow", "headerRows", "footerRows", "sheet"],
        `a ${language} file`,
      ),
    );
    const { memoryFile } = await import("./memory-file.js");
    return fromTable({ ...memoryFile(document), detected: file.detected, issues: file.issues }, options);
  }
  const idle = Object.keys(TARGETS_RULES).filter(
    (name) => name !== "format" && name !== "encoding" && !(name in WANT_RULES),
  );
  throwIfErrors(inapplicable(options, idle, "a scheme, only to a table of targets"));
  return {
    scheme: document as SchemeDict,
    issues: noticesOf({ ...file, detected: [...(source.detected ?? []), ...file.detected] }),
  };
}

/** `readTargets` for any source. */
export async function readScheme(source: Source, options?: ReadTargetsOptions): Promise<TargetsFile> {
  const { scheme, sources, issues } = await readTargetsDocument(source, options);
  return { scheme: schemeFromDict(scheme), ...(sources && { sources }), issues };
}

/**
 * Reads targets: a scheme in JSON or YAML, or a long table (variable, category, value and perhaps segment)
 * in any format. With `want`, it sums them from a table as a statistical office publishes it, or from microdata.
 * Throws a `WeightingError` that names the line of each target that cannot be read, or the choices that remain.
 *
 * @example
 * ```js
 * import { readTargets } from "@w/io";
 *
 * const census = new TextEncoder().encode("Age,People\n18-24,100\n25-34,200\n35 and over,700\n");
 * const { scheme } = await readTargets(census, { want: { age: ["18-34", "35+"] } });
 * console.log(JSON.stringify(scheme.toJSON().targets)); // {"age":{"18-34":300,"35+":700}}
 * ```
 */
export async function readTargets(input: Input, options: ReadTargetsOptions = {}): Promise<TargetsFile> {
  return readScheme(sourceOf(input), options);
}
