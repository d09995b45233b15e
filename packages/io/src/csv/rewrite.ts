import type { DecimalMark } from "@w/core/internal";
import { fileChanged } from "../file-error.js";
import type { AddedColumn } from "../format.js";
import { FLEETING } from "../source.js";
import type { TextSource } from "../text/open-text.js";
import { guarded, quoted } from "./cell-text.js";
import { DataRows } from "./data-rows.js";
import { fieldStart, widthOf } from "./fields.js";
import type { DelimitedLayout } from "./layout.js";
import { RowWriter } from "./row-writer.js";
import { type ScannedRecords, QUOTE, scanBlocks } from "./scanner.js";

/** Copies records byte for byte, putting the added cells in their places. */
class Splicer {
  readonly out: RowWriter;
  private readonly delimiter: number;
  private readonly needsQuotes: boolean;
  /** The added columns in the order in which they stand in a row. */
  private readonly added: readonly AddedColumn[];
  /** How much of the block has been copied. */
  private copied = 0;
  row = 0;

  constructor(
    private readonly layout: DelimitedLayout,
    added: readonly AddedColumn[],
    mark: DecimalMark,
  ) {
    const position = ({ replaces }: AddedColumn): number => replaces ?? layout.header.names.length;
    this.added = added.toSorted((a, b) => position(a) - position(b));
    this.out = new RowWriter(mark);
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.needsQuotes = mark === layout.delimiter;
  }

  splice(block: ScannedRecords, records: Int32Array): void {
    const { headerLines } = this.layout;
    this.copied = 0;
    for (let record = 0; record < block.count && block.lines[record] <= Math.max(...headerLines); record++) {
      if (headerLines.includes(block.lines[record])) this.header(block, record);
    }
    for (let k = 0; k < records.length; k++) this.data(block, records[k]);
    this.footer(block);
    this.copyTo(block, block.starts[block.count]);
  }

  /** Gives rows of totals an empty cell in each new column, so that they stay as wide as the rest. */
  private footer(block: ScannedRecords): void {
    const { footerLine, header } = this.layout;
    for (let record = 0; footerLine !== undefined && record < block.count; record++) {
      if (block.lines[record] < footerLine || widthOf(block, record) < Math.max(2, header.names.length))
        continue;
      this.copyOwnCells(block, record);
      for (const { replaces } of this.added) if (replaces === undefined) this.out.byte(this.delimiter);
    }
  }

  private copyTo(block: ScannedRecords, end: number): void {
    this.out.copy(block, this.copied, end);
    this.copied = end;
  }

  /** Copies up to the end of the header's last column, adding any empty cells that the record leaves out. */
  private copyOwnCells(block: ScannedRecords, record: number): void {
    const columns = this.layout.header.names.length;
    const width = Math.min(widthOf(block, record), columns);
    const end = block.ends[block.firstFields[record] + width - 1];
    this.copyTo(block, end);
    for (let k = width; k < columns; k++) this.out.byte(this.delimiter);
  }

  private header(block: ScannedRecords, record: number): void {
    const { header, headerLines, delimiter } = this.layout;
    const appended = this.added.filter(({ replaces }) => replaces === undefined);
    if (appended.length > 0) this.copyOwnCells(block, record);
    for (const { name } of appended) {
      const cell = header.added(name)[headerLines.indexOf(block.lines[record])];
      this.out.text(delimiter + quoted(guarded(cell), delimiter));
    }
  }

  private data(block: ScannedRecords, record: number): void {
    const { out, added } = this;
    let appending = false;
    for (let k = 0; k < added.length; k++) {
      const { replaces, values } = added[k];
      if (replaces === undefined) {
        if (!appending) this.copyOwnCells(block, record);
        appending = true;
        out.byte(this.delimiter);
      } else {
        this.copyTo(block, fieldStart(block, record, replaces));
        this.copied = block.ends[block.firstFields[record] + replaces];
      }
      if (this.needsQuotes) out.byte(QUOTE);
      out.number(values[this.row]);
      if (this.needsQuotes) out.byte(QUOTE);
    }
    this.row++;
  }
}

/** A delimited file as it is, titles, quotes and line ends included, with columns added. */
export async function* rewrite(
  text: TextSource,
  layout: DelimitedLayout,
  added: readonly AddedColumn[],
  { mark, fleeting }: { readonly mark: DecimalMark; readonly fleeting: boolean },
): AsyncGenerator<Uint8Array> {
  const splicer = new Splicer(layout, added, mark);
  const dataRows = new DataRows(layout);
  const rows = added[0].values.length;
  const legacy = added.every(({ name }) => /^\p{ASCII}*$/u.test(name)) ? text.legacy : undefined;
  if (text.marked && !legacy) splicer.out.text("\ufeff");
  for await (const block of scanBlocks((legacy ?? text).chunks(FLEETING), layout.delimiter)) {
    const records = dataRows.pick(block);
    if (splicer.row + records.length > rows) throw fileChanged();
    splicer.splice(block, records);
    yield splicer.out.take(fleeting);
  }
  if (splicer.row < rows) throw fileChanged();
}
