import type { Issue } from "@w/core";
import { errorFor, issue, sum } from "@w/core/internal";
import { crossName } from "@w/schemes/internal";
import { nearly } from "../../targets/entry.js";
import { factsWhere } from "../facts.js";
import type { FigureKind } from "../label.js";
import { everyChoice } from "../every-choice.js";
import { joinSpans } from "./cover.js";
import { type Dimension, type Extent, TOTAL } from "./dimension.js";
import { explainGap } from "./explain-gap.js";
import { type Gap, Gatherer, type Addend } from "./gather.js";
import { narrow } from "./narrow.js";
import type { Selection } from "./selection.js";
import { settle } from "./settle.js";

/** One variable's targets, or one cross's, as sums of facts. */
export interface MarginSums {
  readonly name: string;
  readonly measure: FigureKind;
  readonly levels: readonly { readonly name: string; readonly terms: readonly Addend[] }[];
  /** The dimensions that have no total, and whose parts were added up. */
  readonly summed: readonly Dimension[];
}

/** The dimensions of one set of targets, and what its figures are. */
interface SummedMargin extends Pick<MarginSums, "name" | "measure"> {
  readonly margin: readonly number[];
}

const MOST_REPORTED = 5;

/** The people in any wanted level of a dimension: level by level, so that margins agree exactly, or else at once. */
function wantedExtents({ levels, ranged }: Dimension): Extent[] {
  const categories = levels.flatMap(({ extent }) => extent.categories);
  const spans = levels.flatMap(({ extent }) => extent.spans ?? []);
  return ranged
    ? [
        { categories, spans },
        { categories, spans: joinSpans(spans) },
      ]
    : [{ categories }];
}

/** Percentages can be added across two dimensions only if they are of one whole, and not of each row or column. */
function sharesOneWhole({ figure }: Selection, gatherer: Gatherer, extents: readonly Extent[]): boolean {
  const divided = extents.filter(
    (extent) => extent !== TOTAL && (extent.spans !== undefined || extent.categories.length > 1),
  );
  if (divided.length < 2) return true;
  const terms = gatherer.gather(
    extents.map((extent, d) => (divided.includes(extent) ? gatherer.whole(d) : extent)),
    false,
  );
  const total = Array.isArray(terms) ? sum(terms.map(({ fact, factor }) => factor * figure(fact))) : NaN;
  return nearly(total, 100) || nearly(total, 1);
}

/** Why one way of summing a margin failed. Of several, the user is shown the one that says most. */
interface FailedSum {
  readonly issues: readonly Issue[];
  readonly rank: number;
}

const rankOf = (gap: Gap): number =>
  gap.kind === "span" ? gap.bands.length : gap.kind === "blank" ? 1000 : 0;

/** Sums each cell of a margin over one extent of every other dimension. */
function sumCells(
  selection: Selection,
  gatherer: Gatherer,
  { name, margin, measure }: SummedMargin,
  extents: readonly Extent[],
  prorate: boolean,
): MarginSums | FailedSum {
  const { dimensions } = selection.cube;
  const levels: MarginSums["levels"][number][] = [];
  const gaps: [Gap, string][] = [];
  for (const cell of everyChoice(margin.map((d) => dimensions[d].levels))) {
    const level = crossName(cell.map((each) => each.name));
    const terms = gatherer.gather(
      extents.map((extent, d) => (margin.includes(d) ? cell[margin.indexOf(d)].extent : extent)),
      prorate,
    );
    if (Array.isArray(terms)) levels.push({ name: level, terms });
    else gaps.push([terms, level]);
  }
  if (gaps.length > 0) {
    const issues = gaps
      .slice(0, MOST_REPORTED)
      .map(([gap, level]) => explainGap(selection, gap, name, level));
    return { issues, rank: rankOf(gaps[0][0]) + (prorate ? 0.5 : 0) };
  }
  if (measure === "share" && !sharesOneWhole(selection, gatherer, extents)) {
    const details =
      "The table has only percentages of each row or column, which cannot be added up. Use a table of counts, or pick one row or column.";
    return { issues: [issue("error", "invalid-target", details, { variable: name })], rank: 2000 };
  }
  return {
    name,
    measure,
    levels,
    summed: dimensions.filter(({ role }, d) => role === "unwanted" && extents[d] !== TOTAL),
  };
}

/** Some facts in groups, by which of the other wanted variables divide them, the most finely divided first. */
function byDivision(
  { cube }: Selection,
  among: Int32Array,
  margin: readonly number[],
): [divided: number[], facts: Int32Array][] {
  const others = [...cube.dimensions.keys()].filter(
    (d) => cube.dimensions[d].role === "wanted" && !margin.includes(d),
  );
  const patternOf = (fact: number): number => {
    const key = cube.keyOf(fact);
    return others.reduce((pattern, d) => 2 * pattern + Number(cube.categoryIn(key, d) > 0), 0);
  };
  const firsts = new Map<number, number>();
  for (const fact of among) firsts.set(patternOf(fact), fact);
  return Array.from(firsts, ([pattern, first]): [number[], Int32Array] => [
    others.filter((d) => cube.categoryIn(cube.keyOf(first), d) > 0),
    firsts.size === 1 ? among : factsWhere(among, (fact) => patternOf(fact) === pattern),
  ]).sort(([a], [b]) => b.length - a.length);
}

/**
 * Sums a margin. It counts the people in the other variables' wanted levels if the table can say who those
 * are, and otherwise everybody. Ages and sexes that are not wanted are taken as their total, or else added up.
 */
export function sumMargin(selection: Selection, picked: Int32Array, margin: readonly number[]): MarginSums {
  const { cube, request } = selection;
  const name = crossName(margin.map((d) => cube.dimensions[d].name));
  const { among, measure } = narrow(selection, picked, margin);
  const details =
    margin.length > 1
      ? "The table does not divide people by these variables at once, so they cannot be crossed."
      : `The table has no counts or percentages for these levels${request.picks.length > 0 ? " among the figures that are picked" : ""}.`;
  let failure: FailedSum = {
    issues: [issue("error", "unknown-label", details, { variable: name })],
    rank: -1,
  };
  for (const [divided, facts] of byDivision(selection, among, margin)) {
    const gatherer = new Gatherer(selection, settle(selection, facts));
    const ways = cube.dimensions.map((dimension, d): Extent[] => {
      if (dimension.role === "unwanted") return [TOTAL, gatherer.whole(d)];
      if (dimension.role === "picked" || margin.includes(d)) return [gatherer.whole(d)];
      return divided.includes(d) ? wantedExtents(dimension) : [TOTAL];
    });
    // A band is split only where no other figures give the sum exactly.
    for (const prorate of request.options.prorate ? [false, true] : [false]) {
      for (const extents of everyChoice(ways)) {
        const result = sumCells(selection, gatherer, { name, margin, measure }, extents, prorate);
        if ("levels" in result) return result;
        if (result.rank > failure.rank) failure = result;
      }
    }
  }
  throw errorFor(failure.issues);
}
