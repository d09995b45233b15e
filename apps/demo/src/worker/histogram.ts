import { nameMatcher, numericColumn, refusal } from "@w/core/internal";
import type { OpenSurvey } from "./open-survey.js";

/** A column's numbers in bars of one width. The outer bars also hold any far-off values, such as a code of 999. */
export interface Histogram {
  readonly start: number;
  readonly width: number;
  readonly counts: readonly number[];
  readonly least: number;
  readonly greatest: number;
  /** Round numbers that cut the column into three bands of like size. */
  readonly thirds: readonly number[];
}

const MOST_BARS = 100;

const tidy = (value: number): number => Number(value.toPrecision(12));

/** The least of 1, 2, 5, 10, 20 and so on, or of 0.5, 0.2 and so on, that is at least `size`. */
function roundUp(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([1, 2, 5].find((step) => step * power >= size) ?? 10));
}

export async function histogramOf(
  survey: OpenSurvey,
  name: string,
  missingValues: readonly string[],
): Promise<Histogram> {
  const table = await survey.tableOf({ categorical: [], numeric: [name] });
  const index = nameMatcher(survey.file.names)(name).indexes.at(0);
  const column = index === undefined ? [] : table[survey.file.names[index]];
  const values = numericColumn(column, name, missingValues).values.filter(Number.isFinite).sort();
  if (values.length === 0)
    throw refusal("not-a-number", "This column has no numbers to put in bands.", { variable: name });
  const at = (share: number): number => values[Math.round(share * (values.length - 1))];
  const reach = at(0.9) - at(0.1) || Infinity;
  const low = values.find((value) => value >= at(0.1) - reach) ?? 0;
  const high = values.findLast((value) => value <= at(0.9) + reach) ?? 0;
  const width = Math.max(roundUp((high - low || 1) / MOST_BARS), values.every(Number.isInteger) ? 1 : 0);
  const start = tidy(Math.floor(low / width) * width);
  const counts = new Array<number>(Math.floor((high - start) / width) + 1).fill(0);
  for (const value of values)
    counts[Math.max(0, Math.min(counts.length - 1, Math.floor((value - start) / width + 1e-9)))]++;
  const step = Math.max(width, roundUp((high - low || 1) / 20));
  const cuts = [1 / 3, 2 / 3].map((share) => tidy(Math.round(at(share) / step) * step));
  const thirds = [...new Set([start, ...cuts.filter((cut) => cut > start)])];
  return { start, width, counts, least: at(0), greatest: at(1), thirds };
}
