import type { Column } from "@w/core";
import { shownLevels, textOf } from "./column-kinds.js";

const ENCODER = new TextEncoder();
let scratch = new Uint8Array();

/** What a column needs of a format whose variables have fixed widths. */
export class ColumnMeasure {
  /** The most bytes that a value takes as text. Past `mostBytes`, it stops counting. */
  width = 1;
  /** Whether it has a whole number that a double would round. */
  exact = false;
  /** The largest of its numbers, without their signs. */
  largest = 0;

  constructor(mostBytes: number) {
    if (scratch.length < mostBytes + 4) scratch = new Uint8Array(mostBytes + 4);
  }

  add(column: Column): void {
    const values = shownLevels(column);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === "bigint") this.exact ||= !Number.isSafeInteger(Number(value));
      if (typeof value === "number" && Math.abs(value) > this.largest) this.largest = Math.abs(value);
      const text = textOf(value) ?? "";
      // A character of a string takes at most three bytes.
      if (3 * text.length > this.width)
        this.width = Math.max(this.width, ENCODER.encodeInto(text, scratch).written);
    }
  }
}
