// A workbook writes characters that XML cannot hold, and text that looks like one of those, as `_x000D_`.
import { editElements, elements, escapeXml, unescapeXml } from "./xml.js";

/** The most characters in a cell. */
export const LONGEST_TEXT = 32_767;
const ENCODED = /_x([\da-f]{4})_/gi;
const UNWRITABLE = /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\da-fA-F]{4})/gu;

/** Escaped text as it reads. */
export function decodeText(xml: string): string {
  return /[&<\r_]/.test(xml)
    ? unescapeXml(xml).replace(ENCODED, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : xml;
}

/** Text as it is written in a cell or an attribute. */
export function encodeText(text: string): string {
  return text.replace(
    UNWRITABLE,
    (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** The text of a string, whose runs may be formatted apart, without its phonetic guide. */
export function richText(xml: string): string {
  let text = "";
  const shown = xml.includes("rPh") ? editElements(xml, "rPh", () => "") : xml;
  for (const { content } of elements(shown, "t")) text += decodeText(content);
  return text;
}

/** A cell of text. It is never run as a formula, whatever it starts with. */
export function textCell(attributes: string, text: string, prefix: string = ""): string {
  const [c, is, t] = [`${prefix}c`, `${prefix}is`, `${prefix}t`];
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : "";
  return `<${c} ${attributes} t="inlineStr"><${is}><${t}${space}>${escapeXml(encodeText(text))}</${t}></${is}></${c}>`;
}

/** A cell of a number, with every digit. */
export function numberCell(attributes: string, value: number, prefix: string = ""): string {
  return `<${prefix}c ${attributes}><${prefix}v>${value}</${prefix}v></${prefix}c>`;
}
