import type { Issue } from "@w/core";
import { allBelow, issue, option, refusal } from "@w/core/internal";
import type { Chunks } from "../format.js";
import { FLEETING, type Source, readBytes } from "../source.js";
import { byteOrderMark, encodingNamed, strictDecoder, unmarkedUtf16 } from "./encoding.js";
import { transcoder } from "./transcoder.js";

/** A text file of any encoding, seen as UTF-8 without a byte-order mark. */
export interface TextSource extends Source {
  /** Whether a copy needs a byte-order mark for a spreadsheet to read it as it read the original. */
  readonly marked: boolean;
  /**
   * The file's own bytes, if it is taken for Windows-1252. Copying those rather than their UTF-8 keeps
   * every cell as it was, even where the file is really in another code page.
   */
  readonly legacy: Source | undefined;
  readonly detected: readonly string[];
  readonly issues: readonly Issue[];
}

const HEAD_BYTES = 4096;

async function* after(chunks: Chunks, skipped: number): AsyncGenerator<Uint8Array> {
  let left = skipped;
  for await (const chunk of chunks) {
    if (left < chunk.length) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

async function* asUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const transcode = transcoder(encoding);
  for await (const chunk of chunks) yield transcode(chunk);
  yield transcode();
}

async function isUtf8(source: Source): Promise<boolean> {
  const decode = strictDecoder("utf-8");
  const accepts = (piece?: Uint8Array): boolean => {
    try {
      decode(piece);
      return true;
    } catch {
      return false;
    }
  };
  for await (const chunk of source.chunks(FLEETING)) {
    // Of a piece that is all ASCII, only the first byte can be wrong: by following half of a character.
    if (!accepts(allBelow(chunk, 0x80) ? chunk.subarray(0, 1) : chunk)) return false;
  }
  return accepts();
}

/** For a file that is not UTF-8: the first line that is not, and any reason to doubt that it is Windows-1252. */
async function examine(source: Source): Promise<{ line: number; doubt: string | undefined }> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let [line, good, bad, previous] = [1, 0, 0, 0];
  let unLatin = false;
  for await (const chunk of source.chunks()) {
    const text = decoder.decode(chunk, { stream: true });
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit === 0xfffd) bad++;
      else if (unit > 0x7f) good++;
      else if (bad === 0 && (unit === 13 || (unit === 10 && previous !== 13))) line++;
      previous = unit;
    }
    // Western European words never have so many accents in a row.
    unLatin ||= /\P{ASCII}{3}\ufffd/u.test(text);
    if (bad > 1000) break;
  }
  if (good > bad)
    return {
      line,
      doubt: `Most of the text is UTF-8 but line ${line} is not, so accents elsewhere are misread.`,
    };
  return {
    line,
    doubt: unLatin
      ? "The text does not look Western European, so its letters are probably misread."
      : undefined,
  };
}

/** Finds a file's encoding: the one given, else its byte-order mark's, else strict UTF-8, else Windows-1252. */
export async function openText(source: Source, given?: string): Promise<TextSource> {
  const head = await readBytes(source, HEAD_BYTES);
  const mark = byteOrderMark(head);
  const stated = given === undefined ? mark?.encoding : encodingNamed(given);
  let encoding = stated ?? unmarkedUtf16(head) ?? "utf-8";
  const issues: Issue[] = [];
  if (encoding === "utf-8" && !(await isUtf8(source))) {
    if (head.includes(0))
      throw refusal("unknown-format", "This is neither text nor a format that can be read. Save it as CSV.");
    const { line, doubt } = await examine(source);
    const remedy = `Save the file again as UTF-8, or name its encoding with ${option("encoding")}.`;
    if (stated) throw refusal("invalid-encoding", `The text on line ${line} is not UTF-8. ${remedy}`);
    if (doubt) issues.push(issue("warning", "doubtful-encoding", `${doubt} ${remedy}`));
    encoding = "windows-1252";
  }
  const guessed = given === undefined && encoding !== "utf-8";
  const name = encoding.toUpperCase().replace("WINDOWS", "Windows");
  return {
    name: source.name,
    size: source.size,
    marked: mark !== undefined || encoding !== "utf-8",
    legacy: encoding === "windows-1252" && !mark ? source : undefined,
    detected: guessed ? [`${name} text (${option("encoding")})`] : [],
    issues,
    chunks(use) {
      const bytes = after(source.chunks(use), mark?.length ?? 0);
      return encoding === "utf-8" ? bytes : asUtf8(bytes, encoding);
    },
  };
}
