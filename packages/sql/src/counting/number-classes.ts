// NaN is above infinity in DuckDB and PostgreSQL and unordered in ClickHouse, so every test here has an upper limit.
import { missingValuesIn, toNumber } from "@w/core/internal";
import { isNamed, targetSets } from "@w/schemes/internal";
import type { Dialect } from "../dialects/dialect.js";
import type { SqlJob } from "../job.js";
import { type NumberClass, numberIn } from "./key.js";

type NumberComparison = readonly [operator: "=" | "<", bound: number, value?: NumberClass["value"]];

/** How far an engine's double for a decimal may be off, as a share of it. Decimals of 15 digits lie over twice as far apart. */
const DECIMAL_ERROR = 2 * Number.EPSILON;

/**
 * The least (`side` -1) or the most (1) that a column can give as a double where it holds `bound`. In single
 * precision 0.7 is 0.69999999, and the decimal 1.36 can come as 1.3599999999999999. Each must still reach its edge.
 */
function limitFor(dialect: Dialect, column: string, bound: number, side: -1 | 1): string {
  const single = Math.fround(bound);
  const own = dialect.column(column);
  const limits = [
    [dialect.isSingle(own), single === 0 ? bound : single],
    [dialect.isInexactDecimal?.(own), bound + side * DECIMAL_ERROR * Math.abs(bound)],
  ] as const;
  const cases = limits.flatMap(([test, limit]) =>
    test && limit !== bound && Number.isFinite(limit) ? [`WHEN ${test} THEN ${dialect.number(limit)}`] : [],
  );
  return cases.length > 0
    ? `CASE ${cases.join(" ")} ELSE ${dialect.number(bound)} END`
    : dialect.number(bound);
}

function classesOf(
  dialect: Dialect,
  column: string,
  comparisons: readonly NumberComparison[],
): NumberClass[] {
  const x = numberIn(dialect, column);
  return comparisons.map(([operator, bound, value = bound]) => {
    const [least, most] = [limitFor(dialect, column, bound, -1), limitFor(dialect, column, bound, 1)];
    const isOneValue = operator === "<" || least === most;
    return {
      test: isOneValue ? `${x} ${operator} ${least}` : `(${x} >= ${least} AND ${x} <= ${most})`,
      value,
    };
  });
}

/** Tells sound base weights from each kind of fault that `rake` reports, so that a sum hides none of them. */
export function baseWeightClasses(dialect: Dialect, column: string): NumberClass[] {
  return classesOf(dialect, column, [
    ["=", -Infinity],
    ["<", 0, -1],
    ["=", 0],
    ["<", Infinity, 1],
    ["=", Infinity],
  ]);
}

/** Every answer that the scheme or the options name, with the parts of crossed levels. */
function namedAnswers({ definition: { layout, merge }, options }: SqlJob): string[] {
  const sets = targetSets(layout);
  const wheres = [
    options.where ?? {},
    ...(layout.kind === "groups" ? layout.groups.map((g) => g.where) : []),
  ];
  return [
    ...sets.flatMap(([group]) => group ?? []),
    ...sets.flatMap(([, set]) => [...set.values()].filter(isNamed).flatMap((levels) => [...levels.keys()])),
    ...[...merge.values()].flatMap((pools) => [...pools.values()].flat()),
    ...wheres.flatMap((where) => Object.values(where).flat().map(String)),
  ].flatMap((level) => level.split("|"));
}

/**
 * Classes within which every banding of a column treats all values alike. They lie between the edges of
 * all the bands; but a missing value, or a named one that is in no band, is a class of its own.
 */
export function bandClasses(
  job: SqlJob,
  column: string,
  bandings: readonly (readonly number[])[],
): NumberClass[] {
  const ascending = (numbers: readonly number[]): number[] =>
    [...new Set(numbers)].filter(Number.isFinite).sort((a, b) => a - b);
  const lowest = bandings.map((edges) => edges.reduce((a, b) => Math.min(a, b)));
  const apart = ascending([
    ...missingValuesIn(column, job.options.missingValues).map(toNumber),
    ...namedAnswers(job)
      .map(toNumber)
      .filter((value) => lowest.some((edge) => value < edge)),
  ]);
  const edges = ascending(bandings.flat());

  function memberFrom(edge: number): number {
    let value = edge;
    while (apart.includes(value)) value += Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE);
    return value;
  }
  const first = lowest.includes(-Infinity) ? -Number.MAX_VALUE : `below ${edges[0]}`;
  return classesOf(job.dialect, column, [
    ...[-Infinity, ...apart].map((value): NumberComparison => ["=", value]),
    ...[...edges, Infinity].map((edge, k): NumberComparison => [
      "<",
      edge,
      k === 0 ? first : memberFrom(edges[k - 1]),
    ]),
    ["=", Infinity],
  ]);
}
