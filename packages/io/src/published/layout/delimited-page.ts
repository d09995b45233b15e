import { checkUnpackedSize } from "../../binary/damage.js";
import { widthOf } from "../../csv/fields.js";
import { declaredDelimiter, findDelimiter } from "../../csv/find-delimiter.js";
import { LevelCollector } from "../../csv/level-collector.js";
import { scanBlocks } from "../../csv/scanner.js";
import { type GridValue, cellText } from "../../grid/grid.js";
import { FLEETING, type Source, readBytes } from "../../source.js";
import { grown } from "../../text/grow.js";
import { fromUtf8 } from "../../text/utf8.js";
import { type CodedCells, Page } from "./page.js";

const HEAD_BYTES = 2 ** 16;
const MOST_TITLES = 20;

/**
 * The delimiter that sets figures apart. Titles, notes and decimal commas all hold commas, so any other
 * delimiter is preferred where it has a figure to itself on nearly as many lines.
 */
export async function delimiterOf(text: Source): Promise<string> {
  const head = await readBytes(text, HEAD_BYTES);
  const lines = fromUtf8(head).split(/[\r\n]+/);
  const withFigures = (delimiter: string): number => {
    const figure = new RegExp(
      `[${delimiter}] *"?\\d[\\d.,'’ \\u00a0\\u202f]*[a-z%]{0,3} *"?([${delimiter}]|$)`,
    );
    return lines.filter((line) => line.length < HEAD_BYTES / 4 && figure.test(line)).length;
  };
  const commas = withFigures(",");
  return (
    declaredDelimiter(head) ??
    ["\t", ";", "|"].find((each) => 2 * withFigures(each) > commas) ??
    (commas > 0 ? "," : findDelimiter(head, head.length < HEAD_BYTES, ","))
  );
}

/** Splits a first column that holds several, under a header such as `unit,sex,age,geo\time`. */
function unpacked(columns: readonly CodedCells[]): readonly CodedCells[] {
  const [{ codes, cells }, ...others] = columns;
  const top = Array.from({ length: Math.min(MOST_TITLES, codes.length) }, (_, row) =>
    cellText(cells[codes[row]]),
  );
  const header = top.find((text) => /^[\w ]+(,[\w ]+)+\\[\w ]+$/.test(text));
  if (header === undefined) return columns;
  const parts = cells.map((cell) => cellText(cell).replace(/\\.*/, "").split(","));
  return [
    ...header.split(",").map((_, k) => ({ codes, cells: parts.map((each) => each.at(k) ?? "") })),
    ...others,
  ];
}

/** Reads delimited text whole, making a string only of each column's distinct cells. */
export async function delimitedPage(text: Source, delimiter: string): Promise<Page> {
  const collectors: { readonly from: number; readonly collector: LevelCollector }[] = [];
  let [lines, height] = [new Int32Array(1024), 0];
  for await (const block of scanBlocks(text.chunks(FLEETING), delimiter)) {
    const records = new Int32Array(block.count).map((_, record) => record);
    const width = records.reduce((most, record) => Math.max(most, widthOf(block, record)), collectors.length);
    checkUnpackedSize(width * (height + block.count + 8192));
    while (collectors.length < width)
      collectors.push({ from: height, collector: new LevelCollector(collectors.length) });
    for (const { collector } of collectors) collector.add(block, records);
    lines = grown(lines, height + block.count);
    lines.set(block.lines.subarray(0, block.count), height);
    height += block.count;
  }
  const columns = collectors.map(({ from, collector }): CodedCells => {
    const column = collector.finish();
    const [codes, cells] = [column.codes as ArrayLike<number>, column.levels as readonly GridValue[]];
    if (from === 0) return { codes, cells };
    const padded = new Int32Array(height).fill(cells.length);
    padded.set(codes, from);
    return { codes: padded, cells: [...cells, null] };
  });
  return new Page(columns.length > 0 ? unpacked(columns) : [], (row) => lines[row]);
}
