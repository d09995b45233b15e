// Finds elements by position, so that a part can be changed in a few places and left as it is everywhere else.
// Namespace prefixes are ignored. No element that is looked for ever holds another of its own name.

export interface Element {
  readonly start: number;
  readonly end: number;
  /** The namespace prefix with its colon, or "". */
  readonly prefix: string;
  /** The opening tag. */
  readonly tag: string;
  readonly content: string;
}

const NAMED = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const ESCAPE = /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(\w+));|<!\[CDATA\[([^]*?)(?:\]\]>|$)|\r\n?/gi;
const [QUOTE, APOSTROPHE, SLASH, CLOSE] = [0x22, 0x27, 0x2f, 0x3e];

const patterns = new Map<string, RegExp>();

function cached(source: string, flags: string): RegExp {
  let pattern = patterns.get(source);
  if (!pattern) patterns.set(source, (pattern = new RegExp(source, flags)));
  return pattern;
}

/** A pattern for the start of an opening tag. `name` may be alternatives, as in "row|col". */
export function opening(name: string): RegExp {
  return cached(`<([\\w.-]{1,40}:|)(?:${name})(?=[\\s/>])`, "g");
}

function endOfTag(xml: string, at: number): number {
  for (let quote = 0; at < xml.length; at++) {
    const code = xml.charCodeAt(at);
    if (quote !== 0) quote = code === quote ? 0 : quote;
    else if (code === QUOTE || code === APOSTROPHE) quote = code;
    else if (code === CLOSE) return at + 1;
  }
  throw new RangeError("a tag is never closed");
}

/** The first element of a name that starts at or after `from`. */
export function findElement(xml: string, name: string, from: number = 0): Element | undefined {
  const open = opening(name);
  open.lastIndex = from;
  const found = open.exec(xml);
  if (!found) return undefined;
  const [start, prefix] = [found.index, found[1]];
  const tagEnd = endOfTag(xml, open.lastIndex);
  const tag = xml.slice(start, tagEnd);
  if (xml.charCodeAt(tagEnd - 2) === SLASH) return { start, end: tagEnd, prefix, tag, content: "" };
  const close = cached(`</(?:[\\w.-]{1,40}:)?${name}\\s*>`, "g");
  close.lastIndex = tagEnd;
  const closed = close.exec(xml);
  if (!closed) throw new RangeError(`an element named ${name} is never closed`);
  return { start, end: close.lastIndex, prefix, tag, content: xml.slice(tagEnd, closed.index) };
}

export function* elements(xml: string, name: string): Generator<Element> {
  for (let found = findElement(xml, name); found; found = findElement(xml, name, found.end)) yield found;
}

/** The XML with each element of a name replaced by what `edit` makes of it, unless that is `undefined`. */
export function editElements(
  xml: string,
  name: string,
  edit: (element: Element) => string | undefined,
): string {
  let edited = "";
  let at = 0;
  for (const element of elements(xml, name)) {
    edited += xml.slice(at, element.start) + (edit(element) ?? xml.slice(element.start, element.end));
    at = element.end;
  }
  return edited + xml.slice(at);
}

/** An element with another opening tag or other content. */
export function rebuilt({ tag, content }: Pick<Element, "tag" | "content">): string {
  const open = tag.replace(/\/>$/, ">");
  return content === "" ? open.replace(/>$/, "/>") : `${open}${content}</${/[^<\s>]+/.exec(tag)?.[0] ?? ""}>`;
}

/** An element with one attribute set. */
export function rebuiltWith({ tag, content }: Element, name: string, value: string): string {
  return rebuilt({ tag: withAttribute(tag, name, value), content });
}

export function unescapeXml(xml: string): string {
  return xml.replace(ESCAPE, (whole, hex?: string, decimal?: string, name?: string, raw?: string) => {
    if (hex ?? decimal) return String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal));
    return name ? (NAMED.get(name) ?? whole) : (raw ?? "\n");
  });
}

export function escapeXml(text: string): string {
  return text.replace(
    /[&<>"]/g,
    (mark) => `&${mark === "&" ? "amp" : mark === "<" ? "lt" : mark === ">" ? "gt" : "quot"};`,
  );
}

function attributePattern(name: string): RegExp {
  return cached(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`, "");
}

/** An attribute of an opening tag. `name` is a pattern. */
export function attribute(tag: string, name: string): string | undefined {
  const found = attributePattern(name).exec(tag);
  const value = found?.at(1) ?? found?.at(2);
  return value?.includes("&") ? unescapeXml(value) : value;
}

/** Whether an attribute is set to true. */
export function flag(tag: string, name: string): boolean {
  return ["1", "true"].includes(attribute(tag, name) ?? "");
}

/** An opening tag with an attribute set, or with `undefined` removed. */
export function withAttribute(tag: string, name: string, value: string | undefined): string {
  const written = value === undefined ? "" : ` ${name}="${escapeXml(value)}"`;
  const pattern = attributePattern(name);
  return pattern.test(tag)
    ? tag.replace(pattern, () => written)
    : tag.replace(/\/?>$/, (end) => written + end);
}
