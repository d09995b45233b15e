/** HTML that is safe to put in a page as it is. */
export interface Markup {
  readonly html: string;
}

type Content = string | number | false | Markup | readonly Content[];

function serialize(content: Content): string {
  if (content === false) return "";
  if (typeof content !== "object")
    return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return "html" in content ? content.html : content.map(serialize).join("");
}

/** A template in which everything is escaped but other markup, so that users' text stays text. */
export function html(strings: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  const pieces = strings.map((piece) => piece.replace(/\n\s+/g, "\n"));
  return { html: pieces.reduce((page, piece, k) => page + serialize(contents[k - 1]) + piece) };
}
