// JSON-stat lists a cube's values in one row-major run, with the categories of each dimension beside it.
import { isRecord, refusal } from "@w/core/internal";
import { checkUnpackedSize } from "../../binary/damage.js";
import { type GridValue, cellText } from "../../grid/grid.js";
import { type CodedCells, Page, codedCells, underHeader } from "./page.js";

type JsonObject = Readonly<Record<string, unknown>>;

const membersOf = (value: unknown): JsonObject => (isRecord(value) ? value : {});
const isDataset = (value: unknown): value is JsonObject =>
  isRecord(value) && isRecord(value.dimension) && "value" in value;
const textOf = (value: unknown, otherwise: string): string => (typeof value === "string" ? value : otherwise);

/** The datasets of a document: itself in version 2, and its members in version 1. */
export function datasetsIn(document: unknown): [name: string | undefined, dataset: JsonObject][] {
  if (isDataset(document)) return [[undefined, document]];
  const found = Object.entries(membersOf(document)).filter((entry): entry is [string, JsonObject] =>
    isDataset(entry[1]),
  );
  return found.map(([name, dataset]) => [found.length > 1 ? name : undefined, dataset]);
}

function categoryIds({ index, label }: JsonObject): string[] {
  if (Array.isArray(index)) return index.map(String);
  if (!isRecord(index)) return Object.keys(membersOf(label));
  return Object.keys(index).sort((a, b) => Number(index[a]) - Number(index[b]));
}

/** A dataset as a long table: a column of codes and one of names for each dimension, and then the values. */
export function jsonStatPage(dataset: JsonObject, name: string | undefined): Page {
  const dimensions = membersOf(dataset.dimension);
  const ids = [dataset.id ?? dimensions.id ?? []].flat().map(String);
  const categories = ids.map((id) => membersOf(membersOf(dimensions[id]).category));
  const sizes = categories.map((category) => categoryIds(category).length);
  const height = sizes.reduce((product, size) => product * size, 1);
  const values = dataset.value;
  if (
    ids.length === 0 ||
    height === 0 ||
    (Array.isArray(values) ? values.length !== height : !isRecord(values))
  )
    throw refusal(
      "invalid-targets",
      "The values of this JSON-stat file do not fit its dimensions. Download it again.",
    );
  checkUnpackedSize(16 * height * (ids.length + 1));

  let stride = height;
  const columns = ids.flatMap((id, d): CodedCells[] => {
    const run = (stride /= sizes[d]);
    const codes = new Int32Array(height).map((_, row) => Math.floor(row / run) % sizes[d]);
    const { label, unit } = categories[d];
    const own = categoryIds(categories[d]);
    const names = own.map((code) => {
      const { label: unitName, symbol } = membersOf(membersOf(unit)[code]);
      const text = textOf(membersOf(label)[code], code);
      return /%|per ?cent/i.test(textOf(unitName, "") + textOf(symbol, "")) ? `${text} (%)` : text;
    });
    const title = textOf(membersOf(dimensions[id]).label, id);
    return [underHeader(`${id} code`, { codes, cells: own }), underHeader(title, { codes, cells: names })];
  });
  const valueAt = (row: number): GridValue => {
    const value = (values as Readonly<Record<number, GridValue | undefined>>)[row];
    return typeof value === "number" ? value : cellText(value) || ":";
  };
  return new Page([...columns, underHeader("value", codedCells(height, valueAt))], (row) => row, name);
}
