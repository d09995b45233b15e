import { refusal } from "@w/core/internal";
import { recordTooLong } from "../file-error.js";
import { MOST_RECORD_BYTES } from "../limits.js";

/** One row's JSON, as it was written. */
export interface RowText {
  /** What lies between the row before and this one: commas, spaces and line ends. */
  readonly before: string;
  readonly text: string;
  readonly line: number;
}

const [LF, CR, QUOTE, COMMA, BACKSLASH] = [10, 13, 34, 44, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_ROW, CLOSE_ROW] = [91, 93, 123, 125];

/**
 * Finds the objects in a JSON array or in JSON Lines, piece by piece, so that a file of any size can be read,
 * and copied with every number and key as it was. `JSON.parse` checks what is inside each.
 */
export class RowSplitter {
  /** Text that is not yet part of a whole row. */
  rest = "";
  private line = 1;
  private place: "start" | "list" | "after-row" | "after-comma" | "lines" | "end" = "start";
  private rowStart = -1;
  private rowLine = 0;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private previous = 0;
  /** Whether rows take one line each, so that one which runs past its line end is broken. */
  private oneToALine: boolean | undefined;

  /** The rows that this piece completes. */
  split(piece: string): RowText[] {
    const text = this.rest + piece;
    const rows: RowText[] = [];
    let taken = 0;
    for (let i = this.rest.length; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit === CR || (unit === LF && this.previous !== CR)) this.endLine();
      this.previous = unit;
      if (this.depth === 0) this.between(unit, i);
      else if (this.closesRow(unit)) {
        if (i - this.rowStart > MOST_RECORD_BYTES) throw recordTooLong(this.rowLine);
        rows.push({
          before: text.slice(taken, this.rowStart),
          text: text.slice(this.rowStart, i + 1),
          line: this.rowLine,
        });
        this.oneToALine ??= this.place === "lines" && this.rowLine === this.line;
        taken = i + 1;
      }
    }
    this.rest = text.slice(taken);
    this.rowStart -= taken;
    if (this.rest.length > MOST_RECORD_BYTES) throw recordTooLong(this.depth > 0 ? this.rowLine : this.line);
    return rows;
  }

  /** Throws unless the file may end here. */
  end(): void {
    if (this.place === "start") throw refusal("empty-file", "The file is empty.");
    if (this.depth > 0)
      this.refuse(this.rowLine, "a row starts there and never ends, as if the file were cut short");
    if (this.place !== "lines" && this.place !== "end")
      this.refuse(this.line, "the closing ] is missing, as if the file were cut short");
  }

  private refuse(line: number, why: string): never {
    throw refusal("invalid-json", `The JSON on line ${line} cannot be read: ${why}.`);
  }

  private endLine(): void {
    if (this.depth > 0 && (this.inString || this.oneToALine)) {
      this.refuse(this.line, `a ${this.inString ? "quotation mark" : "bracket"} is not closed`);
    }
    this.line++;
  }

  private closesRow(unit: number): boolean {
    if (this.escaped) this.escaped = false;
    else if (unit === QUOTE) this.inString = !this.inString;
    else if (this.inString) this.escaped = unit === BACKSLASH;
    else if (unit === OPEN_ROW) this.depth++;
    else if (unit === CLOSE_ROW) return --this.depth === 0;
    return false;
  }

  private between(unit: number, at: number): void {
    if (unit <= 32) return;
    const { place } = this;
    if (unit === OPEN_ROW && place !== "after-row" && place !== "end") {
      this.place = place === "start" || place === "lines" ? "lines" : "after-row";
      [this.depth, this.rowStart, this.rowLine] = [1, at, this.line];
    } else if (unit === OPEN_LIST && place === "start") this.place = "list";
    else if (unit === COMMA && place === "after-row") this.place = "after-comma";
    else if (unit === CLOSE_LIST && (place === "list" || place === "after-row")) this.place = "end";
    else if (place === "after-row") this.refuse(this.line, "expected a comma or ]");
    else if (place === "end") this.refuse(this.line, "it goes on after the closing ]");
    else this.refuse(this.line, 'expected a row such as {"sex": "Female"}');
  }
}
