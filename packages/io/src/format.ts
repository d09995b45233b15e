import type { Column, Issue } from "@w/core";
import type { ResponseSet } from "@w/core/internal";
import type { Grid } from "./grid/grid.js";
import type { FormatName, ReadOptions } from "./read-options.js";
import type { Source } from "./source.js";

/** Some columns, over some or all of a file's rows. */
export interface Batch {
  readonly rows: number;
  readonly columns: readonly Column[];
}

/** A column to read, by its index in `DataFile.names`. */
export interface WantedColumn {
  readonly index: number;
  /** Whether it is used only as numbers, so that a `Float64Array` serves better than codes. */
  readonly numeric?: boolean;
  /** Whether it is used as numbers as well as for its levels. */
  readonly alsoNumeric?: boolean;
}

/** A column of numbers to write after the file's own. */
export interface AddedColumn {
  readonly name: string;
  /** One finite number for each row. */
  readonly values: Float64Array;
  /** The index of a column of the file whose values these take the place of, where it stands. */
  readonly replaces?: number;
}

/** Bytes to be written. The consumer may keep each piece, unless it has said otherwise. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** What a writer is told, and where it leaves its notices. */
export interface WriteContext {
  /** The output's extension in lower case, such as "zsav", or "" if it has none. */
  readonly extension: string;
  readonly issues: Issue[];
  /** Whether the consumer is done with each piece by the time that it asks for the one after next, as `save` is. */
  readonly fleeting?: boolean;
}

/** An open file of any format. It holds nothing that needs closing. */
export interface DataFile {
  readonly format: FormatName;
  /** The columns' names as the file has them: some may be blank or repeated. */
  readonly names: readonly string[];
  /** For each column, its question or description, in formats that hold one. */
  readonly labels?: readonly (string | undefined)[];
  /** The column that the file declares to be its weight, in formats that can. */
  readonly declaredWeight?: string;
  /** The questions that the file declares to be spread over several columns. */
  readonly sets?: readonly ResponseSet[];
  /** Phrases for the one notice of what was detected, such as "the sheet "Data" (`sheet`)". May grow in `read`. */
  readonly detected: readonly string[];
  /** Other warnings and notices. May grow in `read`. */
  readonly issues: readonly Issue[];
  /** What is worth telling a user who writes this file in another format. May grow in `batches`. */
  readonly conversionIssues?: (format: FormatName) => readonly Issue[];
  /** The character between cells, in delimited text. */
  readonly delimiter?: string;
  /** All rows of the wanted columns, in the order asked, coded where that is possible. */
  read(wanted: readonly WantedColumn[]): Promise<Batch>;
  /** Every column, in consecutive batches of rows, for writing in another format. */
  batches(): AsyncIterable<Batch> | Iterable<Batch>;
  /** In a format without types, `batches` with columns of plain numbers as numbers. */
  typedBatches?(): Promise<DataFile["batches"]>;
  /** Where a row, counted from 0, is in the file: "line 3" or "row 3". Valid after `read`. */
  place(row: number): string;
  /** Every cell, titles and headers included, in formats whose header has to be found. */
  grid?(): Promise<Grid>;
  /** The file in its own format with columns added, keeping all that it holds. The first is the weight. */
  rewrite?(added: readonly AddedColumn[], context: WriteContext): Chunks;
}

/** What the module of a format exports. It is loaded only when a file of that format is read or written. */
export interface Format {
  open(source: Source, options: ReadOptions): Promise<DataFile>;
  /** Writes a file of any format, whose `rewrite` does not apply, in this one. The first added column is the weight. */
  write(from: DataFile, added: readonly AddedColumn[], context: WriteContext): Chunks;
}
