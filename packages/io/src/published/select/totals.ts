// A label that reads like a total may be none, as "Residents" is beside "Visitors". The figures decide.
import { sum } from "@w/core/internal";
import { readLabel } from "../label.js";
import { TOTAL, mentions, wordsOf } from "../words.js";
import type { ReadAxis } from "./cube.js";
import type { FigureReader } from "./figures.js";

/** Rounding, and the noise that protects privacy, may put a total this far from its parts. */
const SLACK = 1.02;

/** Whether a path is a row's own label, which only hints at a total: "Persons", "Total - North" or a blank. */
function onlyHints({ axis, readings }: ReadAxis, path: number): boolean {
  const labels = axis.paths[path];
  if (axis.along !== "row" || labels.length !== 1 || readings[path].categories.some(Boolean)) return false;
  const words = wordsOf(labels[0].text).join(" ");
  return !(words === "t" || (mentions(words, TOTAL) && readLabel(words, axis.title).rest === ""));
}

/**
 * Whether the paths with no qualifiers can be the total of an axis's others, in groups of facts that have the same
 * categories. No part is larger than its total, and where the label only hints at one, the parts must fill it.
 */
export function holdsParts(
  each: ReadAxis,
  groups: readonly (readonly number[])[],
  figure: FigureReader,
): boolean {
  let [totals, largest, hinted, filling] = [0, 0, 0, 0];
  const hints = each.readings.map(({ qualifiers }, path) => qualifiers.length === 0 && onlyHints(each, path));
  for (const group of groups) {
    // Other axes may still be open, so each path is judged by its largest figure.
    const sizes = new Map<number, number>();
    for (const fact of group) {
      const [path, value] = [each.code(fact), figure(fact)];
      if (value >= (sizes.get(path) ?? 0)) sizes.set(path, value);
    }
    const isWhole = ([path]: readonly number[]): boolean => each.readings[path].qualifiers.length === 0;
    const wholes = [...sizes].filter(isWhole);
    const parts = [...sizes].filter((entry) => !isWhole(entry)).map(([, size]) => size);
    if (wholes.length === 0 || parts.length === 0) continue;
    const total = wholes.reduce((most, [, size]) => Math.max(most, size), 0);
    totals += total;
    largest += parts.reduce((most, size) => Math.max(most, size));
    if (!wholes.every(([path]) => hints[path])) continue;
    hinted += total;
    filling += sum(parts);
  }
  return largest <= SLACK * totals && hinted <= SLACK * filling;
}
