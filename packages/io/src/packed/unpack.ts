import { countOf, listOf, quote, refusal } from "@w/core/internal";
import { asDamage } from "../binary/damage.js";
import { extensionOf, formatOfExtension } from "../find-format.js";
import type { Chunks } from "../format.js";
import { MOST_UNPACKED_BYTES } from "../limits.js";
import { CHUNK_BYTES, type Source, joinBytes, readBytes } from "../source.js";
import { type ZipEntry, readZip, unzip } from "./zip-reader.js";
import { gunzip } from "./gzip.js";

/** A file out of its packing, with phrases for the notice of what was detected. */
export interface Unpacked extends Source {
  readonly detected?: readonly string[];
}

/** A file that unpacks to more is unpacked afresh for each pass over it. */
const MOST_HELD_BYTES = 64 * 2 ** 20;
/** The parts by which a zip is a document of Office or OpenDocument, and no archive of files. */
const DOCUMENT_PART = /^(\[content_types\]\.xml|mimetype|(_rels|xl)[/\\].*\.(rels|xml))$/i;
/** Folders, and what macOS and Windows add to an archive unasked. */
const NO_FILE = /[/\\]$|(^|[/\\])(__MACOSX[/\\]|\.[^/\\]*$|thumbs\.db$|desktop\.ini$)/i;

/** Passes pieces on, joined to the usual size, until they pass the limit on what a file unpacks to. */
export async function* withinLimit(pieces: Chunks): AsyncGenerator<Uint8Array> {
  const waiting: Uint8Array[] = [];
  let [size, passed] = [0, 0];
  for await (const piece of pieces) {
    waiting.push(piece);
    size += piece.length;
    if (size > MOST_UNPACKED_BYTES)
      throw refusal(
        "limit",
        `This file unpacks to more than the limit of ${MOST_UNPACKED_BYTES / 2 ** 30} GB. Unpack it first.`,
      );
    if (size - passed < CHUNK_BYTES) continue;
    passed = size;
    yield joinBytes(waiting.splice(0));
  }
  if (size > passed) yield joinBytes(waiting);
}

/** Unpacks a file once through, so that its size is known and any damage is found before it is used. */
async function measured(name: string, unpack: () => Chunks): Promise<Source> {
  let held: Uint8Array[] | undefined = [];
  let size = 0;
  for await (const piece of withinLimit(unpack())) {
    size += piece.length;
    if (size > MOST_HELD_BYTES) held = undefined;
    held?.push(piece);
  }
  return { name, size, chunks: () => held ?? withinLimit(unpack()) };
}

/** The one file of an archive, or the one whose name is that of data, beside such things as a read-me. */
function dataFileOf(files: readonly ZipEntry[]): ZipEntry {
  const named = files.filter(({ name }) => formatOfExtension(extensionOf(name)) ?? /\.ya?ml$/i.test(name));
  const candidates = named.length > 0 ? named : files;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw refusal("empty-file", "This zip archive holds no file.");
  const names = listOf(candidates.map(({ name }) => quote(name)));
  throw refusal(
    "ambiguous-file",
    `This zip archive holds ${countOf(candidates.length, "file")} that could be the data: ${names}. Unpack it, and give the one that you mean.`,
  );
}

/** The data file in a zip, or `undefined` if the zip is a workbook. */
export async function fromZip(source: Source): Promise<Unpacked | undefined> {
  const bytes = await readBytes(source);
  let entries: ZipEntry[];
  try {
    entries = readZip(bytes);
  } catch (error) {
    if (extensionOf(source.name) === "zip") throw asDamage("zip", error);
    // Under any other name it is taken for a workbook, whose reader says what is wrong.
    return undefined;
  }
  if (entries.some(({ name }) => DOCUMENT_PART.test(name))) return undefined;
  const files = entries.filter(({ name }) => !NO_FILE.test(name));
  const entry = dataFileOf(files);
  const detected =
    files.length > 1
      ? [`the data file ${quote(entry.name)}, of ${countOf(files.length, "file")} in the archive`]
      : [];
  try {
    return { ...(await measured(entry.name, () => unzip(entry))), detected };
  } catch (error) {
    throw asDamage("zip", error);
  }
}

export function fromGzip(source: Source): Promise<Unpacked> {
  return measured(source.name, () => gunzip(source.chunks()));
}
