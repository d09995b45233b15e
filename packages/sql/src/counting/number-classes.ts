// NaN is above infinity in DuckDB and PostgreSQL and unordered in ClickHouse, so only = and < are used here.
import { toNumber } from "@w/core/internal";
import { isNamed, targetSets } from "@w/schemes/internal";
import type { Dialect } from "../dialects/dialect.js";
import type { Job } from "../job.js";
import { type NumberClass, numberIn } from "./key.js";

type Comparison = readonly [operator: "=" | "<", bound: number, value?: NumberClass["value"]];

/** A bound at the column's own precision. In single precision 0.7 is stored as 0.69999999, and must still reach 0.7. */
function boundFor(dialect: Dialect, column: string, bound: number): string {
  const single = Math.fround(bound);
  if (single === bound || single === 0 || !Number.isFinite(single)) return dialect.number(bound);
  const isSingle = dialect.isSingle(dialect.column(column));
  return `CASE WHEN ${isSingle} THEN ${dialect.number(single)} ELSE ${dialect.number(bound)} END`;
}

function classesOf(dialect: Dialect, column: string, comparisons: readonly Comparison[]): NumberClass[] {
  const x = numberIn(dialect, column);
  return comparisons.map(([operator, bound, value = bound]) => ({
    test: `${x} ${operator} ${boundFor(dialect, column, bound)}`,
    value,
  }));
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
function namedAnswers({ definition: { layout, merge }, options }: Job): string[] {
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
  job: Job,
  column: string,
  bandings: readonly (readonly number[])[],
): NumberClass[] {
  const ascending = (numbers: readonly number[]): number[] =>
    [...new Set(numbers)].filter(Number.isFinite).sort((a, b) => a - b);
  const lowest = bandings.map((edges) => edges.reduce((a, b) => Math.min(a, b)));
  const apart = ascending([
    ...(job.options.missingValues ?? []).map(toNumber),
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
    ...[-Infinity, ...apart].map((value): Comparison => ["=", value]),
    ...[...edges, Infinity].map((edge, k): Comparison => [
      "<",
      edge,
      k === 0 ? first : memberFrom(edges[k - 1]),
    ]),
    ["=", Infinity],
  ]);
}
