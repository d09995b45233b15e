import type { Batch, DataFile, WantedColumn } from "../format.js";
import { FooterFinder, type NumberedRow } from "../grid/footer.js";
import { emptyRowsPhrase } from "../grid/open-grid.js";
import type { ReadOptions } from "../read-options.js";
import { FLEETING, type Source } from "../source.js";
import { NumberColumn, markPhrase } from "../text/number-column.js";
import { openText } from "../text/open-text.js";
import { RowLines } from "../text/row-lines.js";
import { DataRows } from "./data-rows.js";
import { cellAt, cellsOf, isEmptyFrom } from "./fields.js";
import { type DelimitedLayout, findLayout, readGrid } from "./layout.js";
import { LevelCollector } from "./level-collector.js";
import { NumberCollector } from "./number-collector.js";
import { rewrite } from "./rewrite.js";
import { type ScannedRecords, scanBlocks } from "./scanner.js";
import { type TextBatch, withNumbers } from "./typed-numbers.js";

function rowBelowHeader(
  block: ScannedRecords,
  record: number,
  layout: DelimitedLayout,
): NumberedRow | undefined {
  const number = block.lines[record];
  if (number <= layout.headerLines[layout.headerLines.length - 1]) return undefined;
  if (isEmptyFrom(block, record, 0, layout.delimiter.charCodeAt(0))) return undefined;
  return { cells: cellsOf(block, record), number };
}

/** Opens delimited text. Each use reads it afresh, keeping no more than the columns asked for. */
export async function openDelimited(
  source: Source,
  options: ReadOptions,
  format: "csv" | "tsv",
): Promise<DataFile> {
  const text = await openText(source, options.encoding);
  let layout = await findLayout(text, options, format === "tsv" ? "\t" : ",");
  const { delimiter, decimal } = layout;
  const { names } = layout.header;
  const detected = [...text.detected, ...layout.detected];
  if (!decimal.given && decimal.usual === ",") detected.push(markPhrase(","));
  const issues = [...text.issues];
  let lines = new RowLines();

  async function read(wanted: readonly WantedColumn[]): Promise<Batch> {
    const collectors = wanted.map(({ index, numeric }) =>
      numeric
        ? new NumberCollector(index, new NumberColumn(names[index], decimal))
        : new LevelCollector(index),
    );
    const dataRows = new DataRows(layout);
    const finder = layout.footerLine === undefined ? new FooterFinder(options.footerRows) : undefined;
    lines = new RowLines();
    for await (const block of scanBlocks(text.chunks(FLEETING), delimiter)) {
      const records = dataRows.pick(block);
      lines.addAll(block.lines, records);
      for (const collector of collectors) collector.add(block, records);
      finder?.see(block.count, (record) => rowBelowHeader(block, record, layout));
    }
    // Only the end of a file shows its footer, so a file that has one is read again without it.
    const footer = finder?.find(layout.sample, "line");
    if (footer) {
      layout = { ...layout, footerLine: footer.from };
      issues.push(...footer.issues);
      return read(wanted);
    }
    dataRows.check();
    detected.push(...emptyRowsPhrase(dataRows.gaps));
    return { rows: lines.count, columns: collectors.map((collector) => collector.finish(detected)) };
  }

  async function* batches(): AsyncGenerator<TextBatch> {
    const dataRows = new DataRows(layout);
    for await (const block of scanBlocks(text.chunks(FLEETING), delimiter)) {
      const records = Array.from(dataRows.pick(block));
      const columns = names.map((_, column) => records.map((record) => cellAt(block, record, column)));
      if (records.length > 0) yield { rows: records.length, columns };
    }
    dataRows.check();
  }

  return {
    format: delimiter === "\t" && !/\.csv$/i.test(source.name) ? "tsv" : format,
    names,
    labels: layout.header.labels,
    detected,
    issues,
    delimiter,
    read,
    batches,
    typedBatches: () => {
      const shown = decimal.shown ? decimal.usual : undefined;
      return withNumbers(batches, decimal.given ?? (detected.includes(markPhrase(",")) ? "," : shown));
    },
    place: (row) => lines.place(row),
    grid: () => readGrid(text, delimiter),
    rewrite: (added, { fleeting = false }) => {
      const commas = delimiter !== "," && detected.includes(markPhrase(","));
      return rewrite(text, layout, added, { mark: decimal.given ?? (commas ? "," : "."), fleeting });
    },
  };
}
