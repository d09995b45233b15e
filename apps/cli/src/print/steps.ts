import type { RakeResult } from "@w/rim";
import { alignColumns, label } from "./columns.js";
import { paint, wrap } from "./terminal.js";

/** The most rows of a table of classes or of balance to show. */
const MOST_ROWS = 60;

/** What each step did, as tables that each end in a blank line; nothing for a scheme that only rakes. */
export async function stepsText({ steps }: RakeResult): Promise<string> {
  if (!steps) return "";
  const { stepTables } = await import("@w/report/internal");
  const tables = stepTables(steps).map(({ table: { head, labels, rows }, note }) => {
    const cells = rows.slice(0, MOST_ROWS).map((row) => row.cells.map(label));
    const [heading, ...lines] = alignColumns([head, ...cells], labels);
    const rest = rows.length > MOST_ROWS ? [`and ${rows.length - MOST_ROWS} more, which --json lists`] : [];
    return [paint("bold", heading), ...lines, ...rest, ...(note ? [wrap(note)] : []), "", ""].join("\n");
  });
  return tables.join("");
}
