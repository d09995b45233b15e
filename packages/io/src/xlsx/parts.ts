import { refusal } from "@w/core/internal";
import { MOST_RECORD_BYTES } from "../limits.js";
import { attribute, elements, opening } from "./xml.js";
import { type ZipEntry, unzip } from "../packed/zip-reader.js";

/** What messages call the format. */
export const EXCEL = "Excel";

/** A link from one part to another. */
export interface Link {
  readonly id: string;
  /** The last word of its type, such as "worksheet". */
  readonly type: string;
  readonly part: ZipEntry;
}

function lastOpening(text: string, name: string): number {
  const pattern = opening(name);
  let last = -1;
  for (pattern.lastIndex = 0; pattern.test(text);) last = pattern.lastIndex;
  return last < 0 ? -1 : text.lastIndexOf("<", last - 1);
}

/** A part's text in pieces that are cut only before an element named `name`, so that each of those comes whole. */
export async function* partPieces(part: ZipEntry, name: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let waiting = "";
  for await (const bytes of unzip(part)) {
    decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8", {
      fatal: true,
    });
    const text = decoder.decode(bytes, { stream: true });
    const cut = lastOpening(text, name);
    if (cut >= 0) yield waiting + text.slice(0, cut);
    waiting = cut >= 0 ? text.slice(cut) : waiting + text;
    if (waiting.length > MOST_RECORD_BYTES) {
      throw refusal(
        "limit",
        `A record of this workbook is longer than the limit of ${MOST_RECORD_BYTES / 2 ** 20} MB.`,
      );
    }
  }
  yield waiting;
}

/** Text that is to be written back, which is always as UTF-8. */
export function declaredAsUtf8(xml: string): string {
  return xml.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])utf-16\w*/i, "$1UTF-8");
}

/** The parts of a workbook, whose names are alike in any case. */
export class WorkbookParts {
  readonly all: readonly ZipEntry[];
  readonly #byName: ReadonlyMap<string, ZipEntry>;

  constructor(all: readonly ZipEntry[]) {
    this.all = all;
    this.#byName = new Map(all.map((part) => [part.name.replaceAll("\\", "/").toLowerCase(), part]));
  }

  find(name: string): ZipEntry | undefined {
    return this.#byName.get(name.toLowerCase());
  }

  /** All of a small part, or "" for none. Styles and defined names can run long without being one record. */
  async text(part: ZipEntry | undefined): Promise<string> {
    let text = "";
    if (part)
      for await (const piece of partPieces(part, "xf|cellStyle|definedName|Relationship")) text += piece;
    return declaredAsUtf8(text);
  }

  /** The part that lists another's links. The archive as a whole has the name "". */
  linkList(name: string): ZipEntry | undefined {
    return this.find(name.replaceAll("\\", "/").replace(/[^/]*$/, (file) => `_rels/${file}.rels`));
  }

  /** The links from a part to others that are in the archive. */
  async links(name: string): Promise<Link[]> {
    return [...elements(await this.text(this.linkList(name)), "Relationship")].flatMap(({ tag }) => {
      const target = attribute(tag, "Target") ?? "";
      const path = target.startsWith("/") ? [] : name.split(/[/\\]/).slice(0, -1);
      for (const step of target.split("/")) {
        if (step === "..") path.pop();
        else if (step !== "." && step !== "") path.push(step);
      }
      const part = this.find(path.join("/"));
      return part
        ? [{ id: attribute(tag, "Id") ?? "", type: attribute(tag, "Type")?.split("/").at(-1) ?? "", part }]
        : [];
    });
  }
}
