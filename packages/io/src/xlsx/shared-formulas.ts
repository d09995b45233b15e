// Cells that were filled with one formula share its text, which only the first of them holds.
import { columnOfCell } from "./read-sheet.js";
import { MOST_COLUMNS, MOST_ROWS, columnIndex, columnLetters } from "./references.js";
import {
  type Element,
  attribute,
  editElements,
  escapeXml,
  findElement,
  rebuilt,
  unescapeXml,
} from "./xml.js";

/** Text, a quoted sheet name or a table's column, none of which moves; or a cell, whole columns or whole rows. */
const TOKEN =
  /"[^"]*"|'[^']*'|\[(?:'.|[^[\]'])*\]|(?<![\p{L}\d_.\\$])(\$?[A-Z]{1,3}\$?\d+|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\p{L}\d_.(![])/gu;

/** A formula as it reads when copied some rows down and some columns across. A reference wraps round the sheet's edge. */
function moved(formula: string, down: number, across: number): string {
  const wrapped = (index: number, size: number): number => (index + size) % size;
  return formula.replace(TOKEN, (whole, reference?: string) => {
    if (reference === undefined || columnIndex(reference.replace("$", "")) >= MOST_COLUMNS) return whole;
    return reference.replace(/\$?(?:[A-Z]+|\d+)/g, (part) => {
      if (part.startsWith("$")) return part;
      return /\d/.test(part)
        ? String(wrapped(Number(part) - 1 + down, MOST_ROWS) + 1)
        : columnLetters(wrapped(columnIndex(part) + across, MOST_COLUMNS));
    });
  });
}

/** Gives a formula of its own to each cell that shared one with a cell that is replaced. */
export class SharedFormulas {
  readonly #removed = new Map<string | undefined, { text: string; row: number; column: number }>();

  /** Takes note of a cell that is replaced. */
  remove({ content }: Element, row: number, column: number): void {
    const formula = findElement(content, "f");
    if (formula?.content && attribute(formula.tag, "t") === "shared")
      this.#removed.set(attribute(formula.tag, "si"), { text: unescapeXml(formula.content), row, column });
  }

  /** A row's XML, with no cell that depends on one that has gone. */
  mend(xml: string, row: number): string {
    if (this.#removed.size === 0 || !xml.includes("shared")) return xml;
    let column = -1;
    return editElements(xml, "c", ({ tag, content }) => {
      column = columnOfCell(attribute(tag, "r"), column);
      const mended = editElements(content, "f", (formula) => {
        const first =
          attribute(formula.tag, "t") === "shared" && this.#removed.get(attribute(formula.tag, "si"));
        if (!first) return undefined;
        const text = moved(first.text, row - first.row, column - first.column);
        return rebuilt({ tag: `<${formula.prefix}f>`, content: escapeXml(text) });
      });
      return rebuilt({ tag, content: mended });
    });
  }
}
