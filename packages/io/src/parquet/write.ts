import type { SchemaElement } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { type ColumnKind, asKind, columnKinds } from "../binary/column-kinds.js";
import { columnValues } from "../column-values.js";
import type { AddedColumn, DataFile } from "../format.js";
import { uniqueNames } from "../unique-names.js";
import { batchesWithAdded, withAdded } from "../with-added.js";

const GROUP_ROWS = 100_000;
const GROUP_VALUES = 4_000_000;

const TYPES: Readonly<Record<ColumnKind, Omit<SchemaElement, "name">>> = {
  text: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  double: { type: "DOUBLE" },
  int32: { type: "INT32" },
  int64: { type: "INT64" },
  boolean: { type: "BOOLEAN" },
  date: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  timestamp: {
    type: "INT64",
    converted_type: "TIMESTAMP_MILLIS",
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MILLIS" },
  },
};

/** The schema of columns that are not nested, and may have missing values. */
export function schemaOf(names: readonly string[], kinds: readonly ColumnKind[]): SchemaElement[] {
  const columns = names.map((name, k): SchemaElement => ({
    name,
    repetition_type: "OPTIONAL",
    ...TYPES[kinds[k]],
  }));
  return [{ name: "schema", num_children: names.length }, ...columns];
}

/** Writes a file of another format with snappy, one group of rows at a time. */
export async function* write(from: DataFile, added: readonly AddedColumn[]): AsyncGenerator<Uint8Array> {
  const names = uniqueNames(withAdded(from.names, added, ({ name }) => name));
  const { kinds } = await columnKinds(from, added);
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema: schemaOf(names, kinds) });
  const groupRows = Math.min(GROUP_ROWS, Math.ceil(GROUP_VALUES / names.length));
  const columnData = names.map((name) => ({ name, data: [] as unknown[] }));
  let waiting = 0;
  const writeGroup = async (): Promise<void> => {
    await parquet.write({ columnData, rowGroupSize: groupRows });
    for (const column of columnData) column.data = [];
    waiting = 0;
  };
  for await (const { rows, columns } of batchesWithAdded(from, added)) {
    const values = columns.map(columnValues);
    for (let first = 0; first < rows;) {
      const end = Math.min(rows, first + groupRows - waiting);
      columnData.forEach(({ data }, k) => {
        for (let row = first; row < end; row++) data.push(asKind(values[k][row], kinds[k]));
      });
      waiting += end - first;
      first = end;
      if (waiting < groupRows) continue;
      await writeGroup();
      yield writer.getBytes().slice();
      writer.index = 0;
    }
  }
  await writeGroup();
  await parquet.finish();
  yield writer.getBytes();
}
