import {
  type Batch,
  type DataType,
  TimeUnit,
  Version,
  bool,
  dateDay,
  dictionary,
  field,
  float64,
  int32,
  int64,
  timestamp,
  utf8,
} from "@uwdata/flechette";
import type { Column } from "@w/core";
import { isCodedColumn } from "@w/core/internal";
import { type ColumnKind, asKind, columnKinds, shownLevels, textOf } from "../binary/column-kinds.js";
import { LevelCoder } from "../binary/level-coder.js";
import { columnValues } from "../column-values.js";
import type { AddedColumn, DataFile, WriteContext } from "../format.js";
import { uniqueNames } from "../unique-names.js";
import { batchesWithAdded, withAdded } from "../with-added.js";
import { batchOf, columnOf, dictionaryBatch } from "./dictionaries.js";
import { encode, layoutFor } from "./encode.js";

const TYPES: Readonly<Record<ColumnKind, () => DataType>> = {
  text: utf8,
  double: float64,
  int32,
  int64,
  boolean: bool,
  date: dateDay,
  timestamp: () => timestamp(TimeUnit.MILLISECOND),
};

interface ColumnWriter {
  readonly type: DataType;
  batch(column: Column): Batch<unknown>;
}

function plainWriter(kind: ColumnKind): ColumnWriter {
  const type = TYPES[kind]();
  return {
    type,
    batch: (column) =>
      batchOf(
        Array.from(columnValues(column), (value) => asKind(value, kind)),
        type,
      ),
  };
}

function dictionaryWriter(coder: LevelCoder<string>): ColumnWriter {
  const type = dictionary(utf8(), int32());
  const levels = columnOf([batchOf(coder.levels, type.dictionary)], type.dictionary);
  const keyOf = (value: unknown): number | null => {
    const text = textOf(value);
    return text === null ? null : coder.code(text);
  };
  return { type, batch: (column) => dictionaryBatch(type, Array.from(columnValues(column), keyOf), levels) };
}

/** Writes a file of another format. Coded text, such as a labelled SPSS variable, becomes a dictionary. */
export async function* write(
  from: DataFile,
  added: readonly AddedColumn[],
  { extension }: WriteContext,
): AsyncGenerator<Uint8Array> {
  const names = uniqueNames(withAdded(from.names, added, ({ name }) => name));
  const coders = new Map(names.map((_, k) => [k, new LevelCoder<string>()]));
  const { kinds } = await columnKinds(from, added, (column, k) => {
    if (!isCodedColumn(column)) coders.delete(k);
    const coder = coders.get(k);
    if (coder)
      for (const text of Array.from(shownLevels(column), textOf)) if (text !== null) coder.code(text);
  });
  const writers = kinds.map((kind, k) => {
    const coder = kind === "text" ? coders.get(k) : undefined;
    return coder?.levels.length ? dictionaryWriter(coder) : plainWriter(kind);
  });
  const batches = names.map((): Batch<unknown>[] => []);
  for await (const { rows, columns } of batchesWithAdded(from, added)) {
    if (rows > 0) columns.forEach((column, k) => batches[k].push(writers[k].batch(column)));
  }
  const fields = names.map((name, k) => {
    const label = from.labels?.at(k);
    return field(name, writers[k].type, true, label ? new Map([["label", label]]) : undefined);
  });
  const columns = batches.map((own, k) => columnOf(own, writers[k].type));
  yield encode({ version: Version.V5, fields }, columns, layoutFor(extension, "file"));
}
