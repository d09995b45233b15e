import { issue, refusal } from "@w/core/internal";
import { byteString } from "../binary/byte-reader.js";
import { checkUnpackedSize, parsing } from "../binary/damage.js";
import type { DataFile } from "../format.js";
import { type Source, readBytes } from "../source.js";
import { ARROW, decode } from "./decode.js";
import { columnOf } from "./dictionaries.js";
import { layoutFor } from "./encode.js";
import { readColumn } from "./read-column.js";
import { rewrite } from "./rewrite.js";

/** Opens an Arrow IPC file (Feather version 2) or stream. */
export async function open(source: Source): Promise<DataFile> {
  const bytes = await readBytes(source);
  if (byteString(bytes.subarray(0, 4)) === "FEA1") {
    throw refusal(
      "unknown-format",
      "This is a Feather file of version 1, which is not read. Save it as version 2.",
    );
  }
  const { table, layout, closed } = decode(bytes);
  const { fields } = table.schema;
  // Runs and nulls take no room in the file, however many rows they stand for.
  checkUnpackedSize(table.numRows * Float64Array.BYTES_PER_ELEMENT);
  const unclosed = "The stream has no end mark, so it would look whole if cut between two batches of rows.";
  return {
    format: "arrow",
    names: fields.map(({ name }) => (name as string | null) ?? ""),
    labels: fields.map(({ metadata }) => (metadata as Map<string, string> | null)?.get("label")),
    detected: [],
    issues: closed ? [] : [issue("warning", "unclosed-stream", unclosed)],
    read: (wanted) =>
      Promise.resolve().then(() => ({
        rows: table.numRows,
        columns: wanted.map(({ index }) => parsing(ARROW, () => readColumn(table.children[index]))),
      })),
    *batches() {
      for (const [k, { length }] of table.children.at(0)?.data.entries() ?? []) {
        const columns = parsing(ARROW, () =>
          table.children.map(({ data, type }) => readColumn(columnOf([data[k]], type))),
        );
        yield { rows: length, columns };
      }
    },
    place: (row) => `row ${row + 1}`,
    *rewrite(added, { extension }) {
      yield parsing(ARROW, () => rewrite(table, added, layoutFor(extension, layout)));
    },
  };
}
