/** A file format. `"csv"` and `"tsv"` are both read with any delimiter; `"sav"` is SPSS, compressed or not, and `"dta"` Stata. */
export type FormatName = "csv" | "tsv" | "json" | "jsonl" | "xlsx" | "sav" | "dta" | "parquet" | "arrow";

/** Overrides for what is otherwise detected. */
export interface ReadOptions {
  /** The format, where neither the contents nor the name tell it. */
  readonly format?: FormatName;
  /** The encoding of text, by any label that `TextDecoder` knows, such as `"windows-1250"`. */
  readonly encoding?: string;
  /** The character between cells. */
  readonly delimiter?: string;
  /** The decimal mark of numbers that are written as text. */
  readonly decimal?: "." | ",";
  /** The line or row, counted from 1, that holds the columns' names. */
  readonly headerRow?: number;
  /** How many rows the header takes, the names included: 3 in a Qualtrics export. */
  readonly headerRows?: number;
  /** How many rows of totals or notes lie below the data, not counting empty ones. 0 reads every row as data. */
  readonly footerRows?: number;
  /** A workbook's sheet: its name, or its position counted from 1. */
  readonly sheet?: string | number;
}
