import type { Column, Level } from "@w/core";
import type { ColumnMetaData, DecodedArray } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { readPage } from "hyparquet/src/column.js";
import { convert } from "hyparquet/src/convert.js";
import { readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { viewOf } from "../binary/byte-reader.js";
import { LevelCoder } from "../binary/level-coder.js";
import { checkRuns } from "./check-runs.js";
import type { RowGroup, TopColumn } from "./footer.js";
import { type ParquetPage, unpackedPages, valuesIn } from "./pages.js";
import { type Decoder, PARSERS, decoderFor, plainLeaves, plainValues } from "./plain-values.js";

/** Whether a dictionary column comes as codes: with its levels in their stored order, sorted, or not at all. */
export type DictionaryCoding = "stored" | "sorted" | "none";

/** A page of a column that is not nested. */
interface FlatPage {
  readonly rows: number;
  /** For each row, 1 if it has a value. It is empty if they all do. */
  readonly present: readonly number[];
  /** The values that are present, or with `dictionary` their indexes. */
  readonly data: ArrayLike<unknown>;
  readonly dictionary?: ArrayLike<unknown>;
}

const WRONG_ROWS = "a column does not hold the rows that it declares";

function storedPage(
  { header, bytes }: ParquetPage,
  decoder: Decoder,
  dictionary?: DecodedArray,
  earlier?: unknown[],
): DecodedArray {
  return readPage({ view: viewOf(bytes), offset: 0 }, header, decoder, dictionary, earlier, 0).data ?? [];
}

function flatPage(
  { header, bytes }: ParquetPage,
  decoder: Decoder,
  dictionary: ArrayLike<unknown>,
): FlatPage {
  const first = header.data_page_header;
  const { definitionLevels, dataPage } = first
    ? readDataPage(bytes, first, decoder)
    : readDataPageV2(bytes, header, decoder);
  const page = { rows: valuesIn(header), present: definitionLevels ?? [] };
  const indexed = (first ?? header.data_page_header_v2)?.encoding.endsWith("_DICTIONARY");
  return indexed
    ? { ...page, data: dataPage, dictionary }
    : { ...page, data: plainValues(dataPage, decoder) };
}

async function flatPages(
  file: Uint8Array,
  column: TopColumn,
  groups: readonly RowGroup[],
): Promise<FlatPage[]> {
  const decoder = decoderFor(column.leaves[0]);
  const pages: FlatPage[] = [];
  for (const { rows, chunks } of groups) {
    const chunk = chunks[column.firstLeaf];
    if (Number(chunk.num_values) !== rows) throw new RangeError(WRONG_ROWS);
    let dictionary: ArrayLike<unknown> = [];
    for await (const page of unpackedPages(file, chunk)) {
      checkRuns(page, decoder.schemaPath);
      if (page.header.type === "DICTIONARY_PAGE")
        dictionary = plainValues(storedPage(page, decoder), decoder);
      else pages.push(flatPage(page, decoder, dictionary));
    }
  }
  return pages;
}

/** Writes the rows of pages into `out`, which starts out as all missing. */
function spread<Out extends Record<number, unknown>>(pages: readonly FlatPage[], out: Out): Out {
  const target: Record<number, unknown> = out;
  let start = 0;
  for (const { rows, present, data, dictionary } of pages) {
    for (let row = 0, k = 0; row < rows; row++) {
      if (present.length > 0 && present[row] === 0) continue;
      const value = dictionary ? dictionary[data[k++] as number] : data[k++];
      if (value === undefined) throw new RangeError(WRONG_ROWS);
      target[start + row] = value;
    }
    start += rows;
  }
  return out;
}

/** Each group of rows has a dictionary of its own, so its indexes are turned into codes for the whole column. */
function codedColumn(pages: readonly FlatPage[], rows: number, coding: DictionaryCoding): Column {
  const coder = new LevelCoder();
  const maps = new Map<unknown, Int32Array>();
  const coded = pages.map((page) => {
    const levels = (page.dictionary ?? []) as ArrayLike<Level>;
    const dictionary = maps.get(levels) ?? Int32Array.from(levels, (level) => coder.code(level));
    maps.set(levels, dictionary);
    return { ...page, dictionary };
  });
  const codes = spread(coded, new Int32Array(rows).fill(-1));
  return coding === "sorted" ? coder.sorted(codes) : { codes, levels: coder.levels };
}

async function leafValues(file: Uint8Array, chunk: ColumnMetaData, decoder: Decoder): Promise<unknown[]> {
  const values: unknown[] = [];
  let dictionary: DecodedArray | undefined;
  for await (const page of unpackedPages(file, chunk)) {
    checkRuns(page, decoder.schemaPath);
    const read = storedPage(page, decoder, dictionary, values);
    if (page.header.type === "DICTIONARY_PAGE") dictionary = convert(read, decoder);
    else if (read !== values) for (const value of read) values.push(value);
  }
  return values;
}

async function nestedValues(
  file: Uint8Array,
  column: TopColumn,
  { rows, chunks }: RowGroup,
): Promise<unknown[]> {
  const parts = new Map<string, DecodedArray>();
  for (const [k, path] of column.leaves.entries()) {
    const decoder = decoderFor(path);
    const values = await plainLeaves(decoder, (own) => leafValues(file, chunks[column.firstLeaf + k], own));
    parts.set(decoder.pathInSchema.join("."), values);
  }
  assembleNested(parts, column.tree, PARSERS);
  const values = parts.get(column.tree.element.name);
  if (values?.length !== rows) throw new RangeError(WRONG_ROWS);
  return Array.from<unknown, unknown>(values, (value) => value ?? null);
}

/** A column over some groups of rows: codes for a dictionary, and `NaN` for a missing float. */
export async function readColumn(
  file: Uint8Array,
  column: TopColumn,
  groups: readonly RowGroup[],
  coding: DictionaryCoding,
): Promise<Column> {
  const { children, element } = column.tree;
  if (children.length > 0 || element.repetition_type === "REPEATED") {
    const parts: unknown[][] = [];
    for (const group of groups) if (group.rows > 0) parts.push(await nestedValues(file, column, group));
    return parts.flat();
  }
  const pages = await flatPages(file, column, groups);
  const rows = groups.reduce((sum, group) => sum + group.rows, 0);
  const isCodable = ({ data, dictionary }: FlatPage): boolean =>
    data.length === 0 || (!!dictionary && typeof dictionary[0] !== "object");
  if (coding !== "none" && pages.some(({ dictionary }) => dictionary) && pages.every(isCodable))
    return codedColumn(pages, rows, coding);
  const isFloat = element.type === "FLOAT" || element.type === "DOUBLE";
  return isFloat
    ? spread(pages, new Float64Array(rows).fill(NaN))
    : spread(pages, new Array<unknown>(rows).fill(null));
}
