import { columnValues } from "../column-values.js";
import type { AddedColumn, DataFile } from "../format.js";
import { batchesWithAdded } from "../with-added.js";

const ROWS_AT_ONCE = 4096;

/** The text of each row of a file, with its added values, a few thousand rows at a time. */
export async function* linesOf(
  from: DataFile,
  added: readonly AddedColumn[],
  line: (values: unknown[]) => string,
): AsyncGenerator<string[]> {
  for await (const batch of batchesWithAdded(from, added)) {
    const columns = batch.columns.map(columnValues);
    for (let start = 0; start < batch.rows; start += ROWS_AT_ONCE) {
      const length = Math.min(ROWS_AT_ONCE, batch.rows - start);
      yield Array.from({ length }, (_, k) => line(columns.map((values) => values[start + k])));
    }
  }
}
