import { asDamage } from "../binary/damage.js";
import type { Batch, DataFile } from "../format.js";
import { type Source, readBytes } from "../source.js";
import { PARQUET, type RowGroup, readFooter } from "./footer.js";
import { type DictionaryCoding, readColumn } from "./read-column.js";
import { arrowSchema } from "./schema-notes.js";

/** Opens a Parquet file. Only the columns that are asked for are unpacked. */
export async function open(source: Source): Promise<DataFile> {
  const file = readFooter(await readBytes(source));
  const fields = (await arrowSchema(file))?.fields;
  const isFactor = (index: number): boolean => fields !== undefined && "dictionary" in fields[index].type;

  async function read(
    groups: readonly RowGroup[],
    wanted: readonly (readonly [number, DictionaryCoding])[],
  ): Promise<Batch> {
    const columns = [];
    try {
      for (const [index, coding] of wanted)
        columns.push(await readColumn(file.bytes, file.columns[index], groups, coding));
    } catch (error) {
      throw asDamage(PARQUET, error);
    }
    return { rows: groups.reduce((sum, { rows }) => sum + rows, 0), columns };
  }

  return {
    format: "parquet",
    names: file.columns.map(({ tree }) => tree.element.name),
    detected: [],
    issues: [],
    read: (wanted) =>
      read(
        file.groups,
        wanted.map(({ index, numeric }) => [index, numeric ? "none" : isFactor(index) ? "stored" : "sorted"]),
      ),
    async *batches() {
      const wanted = file.columns.map((_, index) => [index, isFactor(index) ? "stored" : "none"] as const);
      for (const group of file.groups) yield await read([group], wanted);
    },
    place: (row) => `row ${row + 1}`,
    async *rewrite(added) {
      const { rewrite } = await import("./rewrite.js");
      try {
        yield* rewrite(file, added);
      } catch (error) {
        throw asDamage(PARQUET, error);
      }
    },
  };
}
