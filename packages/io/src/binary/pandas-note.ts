// pandas keeps a description of its data frame in Parquet and Arrow files, and converts each column by it.
import { isRecord } from "@w/core/internal";
import type { AddedColumn } from "../format.js";

export const PANDAS_KEY = "pandas";

const DOUBLES = { pandas_type: "float64", numpy_type: "float64", metadata: null };

/** Python writes `NaN` and `Infinity`, which JSON lacks. This finds them, and the strings in which they are only text. */
const STRING_OR_NOT_FINITE = /"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g;

function parseNote(note: string): unknown {
  try {
    return JSON.parse(
      note.replace(STRING_OR_NOT_FINITE, (found) => (found.startsWith('"') ? found : "null")),
    );
  } catch {
    return undefined;
  }
}

/** Whether the columns' names are plain text, as those of added columns are, rather than numbers or tuples. */
function areText(levels: unknown): boolean {
  if (!Array.isArray(levels) || levels.length !== 1 || !isRecord(levels[0])) return false;
  return ["unicode", "string", "object"].includes(String(levels[0].pandas_type));
}

/** The description once columns of doubles are added, or `undefined` if it cannot be read. */
export function pandasNoteWithAdded(note: string, added: readonly AddedColumn[]): string | undefined {
  if (added.length === 0) return note;
  const frame = parseNote(note);
  if (!isRecord(frame) || !Array.isArray(frame.columns)) return undefined;
  // A new column needs no entry, as pandas takes one that is not listed as the file has it.
  const columns = frame.columns.map((column: unknown) =>
    isRecord(column) && added.some(({ name }) => name === column.field_name)
      ? { ...column, ...DOUBLES }
      : column,
  );
  const levels = areText(frame.column_indexes) ? frame.column_indexes : [];
  return JSON.stringify({ ...frame, columns, column_indexes: levels });
}
