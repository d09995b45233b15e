import { countOf, listOf, nameMatcher, option, quote, refusal } from "@w/core/internal";
import { decodeText, richText } from "./cell-text.js";
import { type NumberReader, numberReaders } from "./number-formats.js";
import { type Link, WorkbookParts, partPieces } from "./parts.js";
import { attribute, elements, findElement, flag } from "./xml.js";
import { type ZipEntry, readZip } from "../packed/zip-reader.js";

export interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly part: ZipEntry;
}

/** All that is needed to read any of a workbook's sheets. */
export interface Workbook {
  readonly parts: WorkbookParts;
  /** The part that lists the sheets, and its links. */
  readonly main: ZipEntry;
  readonly links: readonly Link[];
  readonly sheets: readonly Worksheet[];
  readonly strings: readonly string[];
  readonly readers: readonly (NumberReader | undefined)[];
}

function notAWorkbook(parts: WorkbookParts): Error {
  const kind = parts.find("mimetype")
    ? "an OpenDocument file"
    : parts.find("xl/workbook.bin")
      ? "a binary workbook (.xlsb)"
      : "";
  const details = kind
    ? `This is ${kind}, which is not read. Save it as .xlsx.`
    : "This is a zip archive, but not an Excel workbook. Unpack it first.";
  return refusal("unknown-format", details);
}

async function readStrings(part: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  for await (const piece of part ? partPieces(part, "si") : []) {
    for (const { content } of elements(piece, "si")) strings.push(richText(content));
  }
  return strings;
}

export async function readWorkbook(bytes: Uint8Array): Promise<Workbook> {
  const parts = new WorkbookParts(readZip(bytes));
  const main = (await parts.links("")).find(({ type }) => type === "officeDocument")?.part;
  const xml = main?.name.endsWith(".bin") ? "" : await parts.text(main);
  const list = findElement(xml, "sheets");
  if (!main || !list) throw notAWorkbook(parts);
  const links = await parts.links(main.name);
  const linkOf = new Map(links.map((link) => [link.id, link]));
  const sheets = [...elements(list.content, "sheet")].flatMap(({ tag }) => {
    const name = decodeText(attribute(tag, "name") ?? "");
    const link = linkOf.get(attribute(tag, "\\w+:id") ?? "");
    if (!link) throw new RangeError("one of its sheets is missing");
    const hidden = /hidden/i.test(attribute(tag, "state") ?? "");
    return link.type === "worksheet" ? [{ name, hidden, part: link.part }] : [];
  });
  if (sheets.length === 0) throw refusal("empty-file", "The workbook has no sheet of cells.");
  const linked = (type: string): ZipEntry | undefined => links.find((link) => link.type === type)?.part;
  const from1904 = flag(findElement(xml, "workbookPr")?.tag ?? "", "date1904");
  const readers = numberReaders(await parts.text(linked("styles")), from1904);
  return { parts, main, links, sheets, readers, strings: await readStrings(linked("sharedStrings")) };
}

/** The sheet of a name or, failing that, at a position counted from 1. */
export function chosenSheet({ sheets }: Workbook, choice: string | number): Worksheet {
  const { indexes } = nameMatcher(sheets.map(({ name }) => name))(String(choice));
  const position = /^[1-9]\d*$/.test(String(choice)) ? sheets.at(Number(choice) - 1) : undefined;
  const named = indexes.length === 1 ? sheets[indexes[0]] : undefined;
  const sheet = typeof choice === "number" ? (position ?? named) : (named ?? position);
  if (sheet) return sheet;
  const names = listOf(
    sheets.map(({ name }) => quote(name)),
    12,
  );
  const details = `${option("sheet", choice)} matches no sheet. The workbook has ${countOf(sheets.length, "sheet")}: ${names}.`;
  throw refusal("invalid-option", details);
}
