import {
  type Batch,
  Column,
  type DictionaryType,
  batchType,
  columnFromArray,
  int32,
} from "@uwdata/flechette";

/** A batch of a dictionary column. Flechette does not export its class. */
export interface DictionaryBatch extends Batch<unknown> {
  readonly dictionary: Column<unknown>;
  setDictionary(dictionary: Column<unknown>): this;
}

export function isDictionaryBatch(batch: Batch<unknown>): batch is DictionaryBatch {
  return "dictionary" in batch;
}

/** A batch whose rows are indexes into `dictionary`, or `null`. */
export function dictionaryBatch(
  type: DictionaryType,
  keys: unknown[],
  dictionary: Column<unknown>,
): Batch<unknown> {
  const Class = batchType(type) as new (parts: ConstructorParameters<typeof Batch>[0]) => DictionaryBatch;
  const { length, nullCount, validity, values } = batchOf(keys, type.indices);
  return new Class({ length, nullCount, type, validity, values }).setDictionary(dictionary);
}

/** Values as one batch, which there is even if there are none: Flechette's writer needs it. */
export function batchOf(values: unknown[], type: Column<unknown>["type"]): Batch<unknown> {
  if (values.length > 0) return columnFromArray(values, type).data[0];
  const none = new Uint8Array(0);
  const Class = batchType(type) as typeof Batch<unknown>;
  return new Class({
    length: 0,
    nullCount: 0,
    type,
    validity: none,
    values: none,
    offsets: new Int32Array(1),
  });
}

export function columnOf(batches: readonly Batch<unknown>[], type: Column<unknown>["type"]): Column<unknown> {
  return new Column([...batches], type);
}

/**
 * A batch that leads Flechette's writer to the dictionaries within a dictionary before that one itself, as other
 * readers need them. The writer looks for dictionaries among a batch's children, and writes no children of indexes.
 */
export function innerDictionariesFirst(batch: Batch<unknown>): Batch<unknown> {
  const parts = isDictionaryBatch(batch)
    ? { type: int32(), children: [...batch.dictionary.data.slice(0, 1).map(innerDictionariesFirst), batch] }
    : { children: (batch.children as Batch<unknown>[] | undefined)?.map(innerDictionariesFirst) };
  return Object.assign(Object.create(batch) as Batch<unknown>, parts);
}
