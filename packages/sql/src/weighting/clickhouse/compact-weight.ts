import { findCells, gatherCodes } from "@w/core/internal";
import { clickhouse } from "../../dialects/clickhouse.js";
import { type QueryWeights, freeWeight } from "../cell-weights.js";
import { additiveTerms } from "./additive-terms.js";
import { type CodedKey, lookUp, numbering } from "./cell-numbers.js";
import { decidingKeys } from "./deciding-keys.js";
import { packedSet } from "./packed-set.js";

/** SQL that looks up a term's value by only those keys that it depends on. */
function termSql(all: readonly CodedKey[], term: Float64Array): string {
  const keys = decidingKeys(all, term);
  if (keys.length === 0) return clickhouse.number(term[0]);
  const { sql, of } = numbering(keys);
  const { ofRow } = findCells(keys, term.length);
  const entries = new Map<number, [bigint, string]>();
  term.forEach((value, cell) => {
    if (value !== 0 && !entries.has(ofRow[cell]))
      entries.set(ofRow[cell], [of(cell), clickhouse.number(value)]);
  });
  return lookUp(sql, entries.values(), "0e0");
}

/**
 * The weight in a form that grows with the levels, and by only a letter or so with each cell: a packed set of
 * the cells for each fixed weight, and for the rest a formula. There is none where no formula fits the weights.
 *
 * @param cell The alias of a row's cell, whose values are `numbers`.
 */
export function compactWeight(
  weighting: QueryWeights,
  keys: readonly CodedKey[],
  cell: string,
  numbers: readonly bigint[],
): string | undefined {
  const free: number[] = [];
  const members = new Map<string, number[]>();
  weighting.cells.forEach(({ isFixed, value }, index) => {
    const weight = clickhouse.number(value);
    if (isFixed && !members.has(weight)) members.set(weight, []);
    (isFixed ? members.get(weight) : free)?.push(index);
  });

  if (free.length > 0) {
    const fitted = additiveTerms(weighting, free);
    if (!fitted) return undefined;
    const freeKeys = keys.map((key) => ({ ...key, codes: gatherCodes(key.codes, Int32Array.from(free)) }));
    const sum = fitted.terms.map((term) => termSql(freeKeys, term)).join("\n    + ");
    // ClickHouse's own exp is an approximation in some releases; its pow is not.
    const shape = fitted.isExponential ? `pow(${Math.E}, ${sum})` : `(${sum})`;
    members.set(freeWeight(clickhouse, weighting, `${clickhouse.number(fitted.scale)} * ${shape}`), free);
  }
  const branches = Array.from(
    members,
    ([weight, cells]) => `${cell} IN ${packedSet(cells.map((index) => numbers[index]))},\n  ${weight}`,
  );
  return `multiIf(\n  ${branches.join(",\n  ")},\n  nan)`;
}
