// What a published table holds, for a front end to offer before anything is asked of it.
import { readRange } from "@w/core/internal";
import type { ReadOptions } from "../read-options.js";
import type { Source } from "../source.js";
import type { Axis } from "./facts.js";
import { readLabel, sexInitials, sexNamed } from "./label.js";
import { findTables } from "./layout/read-facts.js";
import { readPages } from "./layout/read-pages.js";
import { axisName, findLabel, labelsOf } from "./select/find-label.js";
import { sexDimension } from "./select/label-dimension.js";
import { ageAxes, bandsOf } from "./select/range-dimension.js";
import { AGE, mentions, yearIn } from "./words.js";

/** One way in which a table divides its people. */
export interface Breakdown {
  readonly kind: "ages" | "sexes" | "dates" | "labels";
  /** Its header, or else its place, such as "column B". A pick may name it, as in "column B=North". */
  readonly name: string;
  readonly hasHeader: boolean;
  /** Its labels, without totals. */
  readonly labels: readonly string[];
  /** Where its ranges start, from the lowest. */
  readonly edges: readonly number[];
}

export interface Outline {
  readonly breakdowns: readonly Breakdown[];
  /** The index of the breakdown that has the most of a variable's levels, and those that it has. */
  match(levels: readonly string[]): { readonly breakdown: number; readonly found: string[] } | undefined;
}

/** Whether a variable's name or label says that it holds ages. */
export function namesAges(text: string): boolean {
  return mentions(text, AGE) || /^years$/i.test(text);
}

type BreakdownOnAxes = Breakdown & { readonly axes: readonly Axis[] };

/** Whether a column's labels are really figures, such as each place's area. */
const areMeasurements = (labels: readonly string[]): boolean =>
  2 * labels.filter((label) => /^\d+\.\d+$/.test(label)).length > labels.length;

function breakdownsOf(axes: readonly Axis[]): BreakdownOnAxes[] {
  const bands = new Map(axes.map((axis) => [axis, bandsOf(axis)]));
  const [ages, sexes] = [ageAxes(bands), sexDimension(axes)];
  const edgesOn = (axis: Axis): number[] =>
    Array.from(bands.get(axis)?.values() ?? [], ({ from, low, high }) =>
      low === high && !ages.includes(axis) ? NaN : Math.max(0, from),
    );
  const named = (
    kind: "ages" | "sexes",
    name: string,
    labels: string[],
    own: readonly Axis[],
  ): BreakdownOnAxes[] =>
    labels.length > 0
      ? [
          {
            kind,
            name,
            hasHeader: true,
            labels,
            edges: kind === "ages" ? own.flatMap(edgesOn) : [],
            axes: own,
          },
        ]
      : [];
  const ageLabels = ages.flatMap((axis) => Array.from(bands.get(axis)?.keys() ?? [], ({ text }) => text));
  const others = axes.map((axis): BreakdownOnAxes => {
    const labels = labelsOf(axis).flatMap((label) => {
      const { range, rest, measure } = readLabel(label.text, axis.title);
      const isTaken = sexes?.categoryOf.has(label) === true || (range !== undefined && ages.includes(axis));
      return !isTaken && measure === "count" && (range ?? rest) ? label.text : [];
    });
    const kind = labels.every(yearIn) ? "dates" : "labels";
    return {
      kind,
      name: axisName(axis),
      hasHeader: axis.title !== "",
      labels,
      edges: edgesOn(axis),
      axes: [axis],
    };
  });
  return [
    ...named("sexes", "Sex", sexes?.categories.slice(1).map(({ text }) => text) ?? [], sexes?.axes ?? []),
    ...named("ages", "Age", ageLabels, ages),
    ...others.filter(({ labels }) => new Set(labels).size > 1 && !areMeasurements(labels)),
  ];
}

function levelsIn({ kind, edges, axes }: BreakdownOnAxes, levels: readonly string[]): string[] {
  if (kind === "sexes") {
    const initials = levels.length <= 3 ? sexInitials(levels) : undefined;
    return levels.filter((level) => sexNamed(level) ?? initials?.includes(level.toLowerCase()));
  }
  const isBand = (level: string): boolean => {
    const range = readRange(level);
    return range !== undefined && range.low !== range.high;
  };
  if (kind === "ages") {
    const ranges = levels.flatMap((level) => readRange(level) ?? []);
    const areAges = levels.some(isBand) && ranges.every(({ low }) => low <= 120);
    return areAges ? levels.filter(readRange) : [];
  }
  return levels.filter(
    (level) =>
      findLabel(level, axes).size > 0 || (isBand(level) && edges.includes(readRange(level)?.from ?? NaN)),
  );
}

/** The breakdowns of every table in a file. Those of one name on several sheets are one. */
export async function readOutline(source: Source, options: ReadOptions): Promise<Outline> {
  const { pages } = await readPages(source, options);
  const all = findTables(pages, options).flatMap((table) => breakdownsOf(table.facts().axes));
  const keyOf = ({ kind, name }: Breakdown): string => `${kind} ${name}`;
  const joined = Array.from(new Set(all.map(keyOf)), (key): BreakdownOnAxes => {
    const own = all.filter((each) => keyOf(each) === key);
    return {
      ...own[0],
      labels: [...new Set(own.flatMap(({ labels }) => labels))],
      edges: [...new Set(own.flatMap(({ edges }) => edges))].filter(Number.isFinite).sort((a, b) => a - b),
      axes: own.flatMap(({ axes }) => axes),
    };
  });
  return {
    breakdowns: joined.map(({ kind, name, hasHeader, labels, edges }) => ({
      kind,
      name,
      hasHeader,
      labels,
      edges,
    })),
    match: (levels) =>
      joined
        .map((each, breakdown) => ({ breakdown, found: levelsIn(each, levels) }))
        .filter(({ found }) => found.length > 0)
        .sort((a, b) => b.found.length - a.found.length)
        .at(0),
  };
}
