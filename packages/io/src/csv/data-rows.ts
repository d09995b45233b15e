import { WeightingError } from "@w/core";
import { countOf, issue, listOf, option } from "@w/core/internal";
import { grown } from "../text/grow.js";
import { isEmptyFrom, widthOf } from "./fields.js";
import type { DelimitedLayout } from "./layout.js";
import { type ScannedRecords, QUOTE } from "./scanner.js";

const EXAMPLE_LINES = 5;

/** Picks the rows of data out of successive blocks, and gathers those with the wrong number of cells. */
export class DataRows {
  /** The empty rows that have a row of data after them. */
  gaps = 0;
  firstRaggedLine: number = Infinity;
  private empty = 0;
  private picked = new Int32Array(1024);
  private readonly ragged = {
    more: { count: 0, lines: [] as string[] },
    fewer: { count: 0, lines: [] as string[] },
  };

  constructor(private readonly layout: DelimitedLayout) {}

  /** The indexes of a block's rows of data. They are valid until the next call. */
  pick(block: ScannedRecords): Int32Array {
    const { header, headerLines, fewest, most, footerLine } = this.layout;
    const lastHeaderLine = headerLines[headerLines.length - 1];
    const delimiter = this.layout.delimiter.charCodeAt(0);
    const columns = header.names.length;
    const picked = (this.picked = grown(this.picked, block.count));
    let [count, end] = [0, block.count];
    while (footerLine !== undefined && end > 0 && block.lines[end - 1] >= footerLine) end--;
    for (let record = 0; record < end; record++) {
      if (block.lines[record] <= lastHeaderLine) continue;
      // In a file of one column, `""` is how writers tell a missing answer from an empty line.
      if (
        isEmptyFrom(block, record, 0, delimiter) &&
        (columns > 1 || block.bytes[block.starts[record]] !== QUOTE)
      ) {
        this.empty++;
        continue;
      }
      this.gaps = this.empty;
      const width = widthOf(block, record);
      const fits =
        width >= fewest &&
        width <= most &&
        (width <= columns || isEmptyFrom(block, record, columns, delimiter));
      if (fits) picked[count++] = record;
      else this.noteRagged(block.lines[record], width);
    }
    return picked.subarray(0, count);
  }

  private noteRagged(line: number, width: number): void {
    this.firstRaggedLine = Math.min(this.firstRaggedLine, line);
    const kind = this.ragged[width < this.layout.fewest ? "fewer" : "more"];
    if (kind.count++ < EXAMPLE_LINES) kind.lines.push(`line ${line} has ${width}`);
  }

  /** Throws if any row so far had too many or too few cells. */
  check(): void {
    const { header, headerLines } = this.layout;
    const remedies = {
      more: `Put quotes round any cell that holds the delimiter, or set ${option("delimiter")} or ${option("headerRow")}.`,
      fewer: "Add the missing cells or delete the line; if it is the last, the file may have been cut short.",
    };
    const issues = (["more", "fewer"] as const).flatMap((kind) => {
      const { count, lines } = this.ragged[kind];
      if (count === 0) return [];
      const rest =
        count > lines.length ? [`${countOf(count - lines.length, "other line")} also ${kind}`] : [];
      const details = `The header (line ${headerLines[0]}) has ${countOf(header.names.length, "cell")}, but ${listOf([...lines, ...rest])}. ${remedies[kind]}`;
      return [issue("error", "ragged-row", details)];
    });
    if (issues.length > 0) throw new WeightingError("invalid-input", issues);
  }
}
