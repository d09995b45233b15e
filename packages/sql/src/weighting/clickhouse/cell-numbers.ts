import type { Factor } from "@w/core/internal";
import { keyValue } from "../../counting/key.js";
import { clickhouse } from "../../dialects/clickhouse.js";
import type { QueryWeights } from "../cell-weights.js";

/** A key's texts, numbered from 0, with a code for each cell. */
export interface CodedKey extends Factor {
  /** The alias that holds a row's code, which is `size` for a text that was not counted. */
  readonly alias: string;
  readonly sql: string;
}

/** A number for each combination of some keys. */
interface KeyNumbering {
  readonly sql: string;
  readonly of: (cell: number) => bigint;
}

/** In SQL, the value paired with `x`. ClickHouse builds one hash table for it, on each shard. */
export function lookUp(x: string, pairs: Iterable<readonly [unknown, unknown]>, otherwise: string): string {
  const list = [...pairs];
  if (list.length === 0) return otherwise;
  const [from, to] = [0, 1].map((side) => list.map((pair) => pair[side]).join(", "));
  return `transform(${x}, [${from}], [${to}], ${otherwise})`;
}

export function codeKeys({ keys, cells }: QueryWeights): CodedKey[] {
  return keys.map((key, k) => {
    const texts = [...new Set(cells.map((cell) => cell.keys[k]))];
    const codeOf = new Map(texts.map((hex, code) => [hex, code]));
    const pairs = texts.map((hex, code) => [clickhouse.literal(hex), code] as const);
    return {
      codes: Int32Array.from(cells, (cell) => codeOf.get(cell.keys[k]) ?? 0),
      size: texts.length,
      alias: `_weigh_${k + 1}`,
      sql: `toUInt64(${lookUp(clickhouse.toText(keyValue(clickhouse, key)), pairs, String(texts.length))})`,
    };
  });
}

/**
 * Reads the codes as the digits of one number. Past 64 bits it wraps, as ClickHouse's arithmetic does, and is
 * then a hash: the radices are made odd, so that no digit is shifted out.
 */
export function numbering(keys: readonly CodedKey[]): KeyNumbering {
  const wraps = keys.reduce((span, { size }) => span * BigInt(size), 1n) > 2n ** 64n;
  const radices = keys.map(({ size }) => BigInt(wraps ? size | 1 : size));
  const strides = radices.map((_, k) =>
    BigInt.asUintN(
      64,
      radices.slice(k + 1).reduce((a, b) => a * b, 1n),
    ),
  );
  return {
    sql: keys.map(({ alias }, k) => (strides[k] === 1n ? alias : `${alias} * ${strides[k]}`)).join(" + "),
    of: (cell) =>
      BigInt.asUintN(
        64,
        keys.reduce((sum, { codes }, k) => sum + BigInt(codes[cell]) * strides[k], 0n),
      ),
  };
}
