import { refusal } from "@w/core/internal";
import type { FormatName } from "./read-options.js";
import { type Source, readBytes } from "./source.js";

const EXTENSIONS: Readonly<Record<FormatName, readonly string[]>> = {
  csv: ["csv"],
  tsv: ["tsv", "tab"],
  json: ["json"],
  jsonl: ["jsonl", "ndjson"],
  xlsx: ["xlsx"],
  sav: ["sav", "zsav"],
  dta: ["dta"],
  parquet: ["parquet", "pq"],
  arrow: ["arrow", "arrows", "feather", "ipc"],
};

export const FORMAT_NAMES = Object.keys(EXTENSIONS) as readonly FormatName[];

const HEAD_BYTES = 256;

/** How files start, as Latin-1. */
const SIGNATURES: readonly (readonly [string, FormatName])[] = [
  ["$FL2", "sav"],
  ["$FL3", "sav"],
  ["<stata_dta>", "dta"],
  ["PK\x03\x04", "xlsx"],
  ["PAR1\x15", "parquet"],
  ["ARROW1\0", "arrow"],
  ["\xff\xff\xff\xff", "arrow"],
];

/** Before format 117 a Stata file has no signature, but starts with its format's number, its byte order, and 1. */
function isOldStata([release, order, type]: Uint8Array): boolean {
  return release >= 102 && release <= 115 && (order === 1 || order === 2) && type === 1;
}

const GZIP_EXTENSION = /\.gz$/i;

const SAVE_AS = "Save it as CSV, xlsx, SPSS .sav, Stata .dta or Parquet.";
/** Files that are recognised only to say what they are: some of their first bytes, where, and what to do. */
const UNREADABLE: readonly (readonly [string, number, string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    0,
    "an old .xls workbook, or one with a password. Save it as .xlsx without a password.",
  ],
  ["mimetypeapplication/vnd.oasis", 30, "an OpenDocument file. Save it as .xlsx or CSV."],
  ["\xfd7zXZ", 0, "compressed with xz. Unpack it first."],
  ["\x28\xb5\x2f\xfd", 0, "compressed with zstd. Unpack it first."],
  ["ASCII SPSS PORT FILE", 40, `an SPSS portable file. ${SAVE_AS}`],
  ["ENCRYPTED", 8, "an encrypted SPSS file. Save it without a password."],
  ["\xc2\xea\x81\x60", 12, `a SAS file. ${SAVE_AS}`],
  ["SQLite format 3", 0, `an SQLite database. ${SAVE_AS}`],
  ["%PDF-", 0, "a PDF. Copy its table into a spreadsheet."],
  ["version https://git-lfs", 0, "a Git LFS pointer, not the data. Run git lfs pull."],
];

/** Whether a name asks for gzip. */
export function isGzipName(name: string): boolean {
  return GZIP_EXTENSION.test(name);
}

/** A name's extension in lower case, or "". That of "poll.csv.gz" is "csv". */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name.replace(GZIP_EXTENSION, ""))?.[1].toLowerCase() ?? "";
}

/** The format that an extension stands for. */
export function formatOfExtension(extension: string): FormatName | undefined {
  return FORMAT_NAMES.find((format) => EXTENSIONS[format].includes(extension));
}

/** Whether a format is text, which may be sent to a terminal. */
export function isTextFormat(format: FormatName): boolean {
  return ["csv", "tsv", "json", "jsonl"].includes(format);
}

/** Whether a format stores codes with their labels. */
export function hasValueLabels(format: FormatName | undefined): boolean {
  return format === "sav" || format === "dta";
}

/** A file's first characters, whatever its encoding, as far as they are ASCII. */
export function asciiStart(head: Uint8Array): string {
  return String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 0x80)).trimStart();
}

/** The binary format that some first bytes show. Throws if it is one that cannot be read. */
export function binaryFormatOf(head: Uint8Array): FormatName | undefined {
  const start = String.fromCharCode(...head.subarray(0, HEAD_BYTES));
  const unreadable = UNREADABLE.find(([mark, at]) => start.startsWith(mark, at));
  if (unreadable) throw refusal("unknown-format", `This is ${unreadable[2]}`);
  return isOldStata(head) ? "dta" : SIGNATURES.find(([mark]) => start.startsWith(mark))?.[1];
}

/** A file's format: by its first bytes, which a wrong name cannot disguise, and otherwise by its name. */
export async function findFormat(source: Source): Promise<FormatName> {
  const head = await readBytes(source, HEAD_BYTES);
  if (head.length === 0) throw refusal("empty-file", "The file is empty.");
  const signed = binaryFormatOf(head);
  if (signed) return signed;

  const text = asciiStart(head);
  if (/^<(!doctype|html|\?xml|table)\b/i.test(text)) {
    throw refusal("unknown-format", `This is a web page or XML, not a table. ${SAVE_AS}`);
  }
  const named = formatOfExtension(extensionOf(source.name));
  if (named === "json" || named === "jsonl") return named;
  if (/^((\[\s*)?\{|\[\s*\[)\s*"/.test(text)) return "json";
  // Survey platforms hand out delimited text under a workbook's name.
  const delimited = named === "xlsx" && !head.includes(0) && /[,;\t].*[\r\n]/.test(text);
  return named === undefined || delimited ? "csv" : named;
}
