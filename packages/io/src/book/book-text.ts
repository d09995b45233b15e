import type { Book } from "@w/core/internal";
import { guarded, quoted } from "../csv/cell-text.js";

const HEADER =
  "question,label,row,kind,variable,level,letter,n,effectiveBase,estimate,standardError,above,untested";

function cell(value: string | number | undefined): string {
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(value);
  return quoted(guarded(value ?? ""), ",");
}

/** A line for each figure, for other programs. Text that looks like a formula gets an apostrophe before it. */
export function bookCsv({ tables }: Book): string {
  const lines = tables.flatMap(({ question, label, columns, rows }) =>
    rows.flatMap((row) =>
      row.cells.map(({ estimate, standardError, above }, column) => {
        const { variable, level, letter, n, effectiveBase, untested } = columns[column];
        const names = [question, label, row.level, row.kind, variable, level, letter];
        return [...names, n, effectiveBase, estimate, standardError, above.join(" "), untested]
          .map(cell)
          .join();
      }),
    ),
  );
  const text = `${[HEADER, ...lines].join("\n")}\n`;
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** The tables as `design.tables` gives them, one on each line. `NaN` is written as `null`. */
export function bookJson({ tables }: Book): string {
  const lines = tables.map((table) => JSON.stringify({ ...table, caption: undefined, footnotes: undefined }));
  return `[\n${lines.join(",\n")}\n]\n`;
}
