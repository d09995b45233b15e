import type { Batch, DataFile, WantedColumn } from "../format.js";
import { emptyRowsPhrase } from "../grid/open-grid.js";
import type { ReadOptions } from "../read-options.js";
import { FLEETING, type Source } from "../source.js";
import { NumberColumn, markPhrase } from "../text/number-column.js";
import { openText } from "../text/open-text.js";
import { RowLines } from "../text/row-lines.js";
import { DataRows } from "./data-rows.js";
import { cellAt } from "./fields.js";
import { findLayout, readGrid } from "./layout.js";
import { LevelCollector } from "./level-collector.js";
import { NumberCollector } from "./number-collector.js";
import { rewrite } from "./rewrite.js";
import { scanBlocks } from "./scanner.js";

/** Opens delimited text. Each use reads it afresh, keeping no more than the columns asked for. */
export async function openDelimited(
  source: Source,
  options: ReadOptions,
  format: "csv" | "tsv",
): Promise<DataFile> {
  const text = await openText(source, options.encoding);
  const layout = await findLayout(text, options, format === "tsv" ? "\t" : ",");
  const { delimiter, decimal } = layout;
  const { names } = layout.header;
  const detected = [...text.detected, ...layout.detected];
  if (!decimal.given && decimal.usual === ",") detected.push(markPhrase(","));
  let lines = new RowLines();

  async function read(wanted: readonly WantedColumn[]): Promise<Batch> {
    const collectors = wanted.map(({ index, numeric }) =>
      numeric
        ? new NumberCollector(index, new NumberColumn(names[index], decimal))
        : new LevelCollector(index),
    );
    const dataRows = new DataRows(layout);
    lines = new RowLines();
    for await (const block of scanBlocks(text.chunks(FLEETING), delimiter)) {
      const records = dataRows.pick(block);
      lines.addAll(block.lines, records);
      for (const collector of collectors) collector.add(block, records);
    }
    dataRows.check();
    detected.push(...emptyRowsPhrase(dataRows.gaps));
    return { rows: lines.count, columns: collectors.map((collector) => collector.finish(detected)) };
  }

  async function* batches(): AsyncGenerator<Batch> {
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
    issues: text.issues,
    delimiter,
    read,
    batches,
    place: (row) => lines.place(row),
    grid: () => readGrid(text, delimiter),
    rewrite: (added, { fleeting = false }) => {
      const commas = delimiter !== "," && detected.includes(markPhrase(","));
      return rewrite(text, layout, added, { mark: decimal.given ?? (commas ? "," : "."), fleeting });
    },
  };
}
