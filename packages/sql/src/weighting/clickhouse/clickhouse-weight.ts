import type { Issue } from "@w/core";
import { countOf, issue, refusal } from "@w/core/internal";
import { clickhouse } from "../../dialects/clickhouse.js";
import { type QueryWeights, freeWeight } from "../cell-weights.js";
import { codeKeys, lookUp, numbering } from "./cell-numbers.js";
import { compactWeight } from "./compact-weight.js";

const [CELL, FACTOR, WEIGHT] = ["_weigh_cell", "_weigh_factor", "_weigh_weight"];

/** A list of cells is the plainer and faster form, and is kept up to this many characters. */
const LONGEST_LIST = 64_000;
/** ClickHouse's default `max_query_size`, less room for the caller's own statement and for respelling on shards. */
const LONGEST_QUERY = 250_000;

/** The weight from a list of every cell. */
function listedWeight(weighting: QueryWeights, numbers: readonly bigint[]): string {
  const hasBase = weighting.keys.some(({ isBase }) => isBase);
  const listOf = (scaled: boolean): string => {
    const pairs = weighting.cells.flatMap(({ isFixed, value }, cell) =>
      (hasBase && !isFixed) === scaled ? [[numbers[cell], clickhouse.number(value)] as const] : [],
    );
    return lookUp(CELL, pairs, "nan");
  };
  if (!hasBase) return listOf(false);
  return `if(isNaN((${listOf(true)} AS ${FACTOR})), ${listOf(false)}, ${freeWeight(clickhouse, weighting, FACTOR)})`;
}

/**
 * The weight in ClickHouse, as a WITH clause and an expression. It has no join, so each shard works out its
 * own rows' weights, and no setting changes what a row of no cell gets.
 */
export function clickhouseWeight(weighting: QueryWeights): { clause: string; weight: string } {
  const keys = codeKeys(weighting);
  const { sql, of } = numbering(keys);
  const numbers = weighting.cells.map((_, cell) => of(cell));
  if (new Set(numbers).size < numbers.length) {
    const details =
      "These columns have too many possible combinations to tell apart in ClickHouse. Use fewer.";
    throw refusal("limit", details);
  }
  const listed = listedWeight(weighting, numbers);
  const compact = listed.length > LONGEST_LIST ? compactWeight(weighting, keys, CELL, numbers) : undefined;
  const aliases = [
    ...keys.map((key) => `${key.sql} AS ${key.alias}`),
    `${sql} AS ${CELL}`,
    `${compact !== undefined && compact.length < listed.length ? compact : listed} AS ${WEIGHT}`,
  ];
  const known = keys.map(({ alias, size }) => `${alias} < ${size}`).join(" AND ");
  return {
    clause: `WITH\n  ${aliases.join(",\n  ")}`,
    weight: `if(${known} AND NOT isNaN(${WEIGHT}), ${WEIGHT}, NULL)`,
  };
}

/** A warning if ClickHouse would refuse a query by default. The setting cannot be changed from within the query. */
export function lengthWarnings(query: string): Issue[] {
  const bytes = encodeURIComponent(query).replace(/%../g, "%").length;
  if (bytes <= LONGEST_QUERY) return [];
  const details = `The weighting query takes ${countOf(bytes, "byte")}, and ClickHouse accepts 262,144 by default. Run it with the setting max_query_size at ${2 * bytes} or more.`;
  return [issue("warning", "long-query", details)];
}
