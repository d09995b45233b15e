import type { Issue } from "@w/core";
import { errorFor, issue, sum } from "@w/core/internal";
import { crossName } from "@w/schemes/internal";
import { nearly } from "../../targets/entry.js";
import { factsWhere } from "../facts.js";
import type { Measure } from "../label.js";
import { everyChoice } from "../every-choice.js";
import { joinSpans } from "./cover.js";
import { type Dimension, type Extent, TOTAL } from "./dimension.js";
import { explainGap } from "./explain-gap.js";
import { Gatherer, type Term } from "./gather.js";
import { narrow } from "./narrow.js";
import type { Selection } from "./selection.js";
import { settle } from "./settle.js";

/** One variable's targets, or one cross's, as sums of facts. */
export interface MarginSums {
  readonly name: string;
  readonly measure: Measure;
  readonly levels: readonly { readonly name: string; readonly terms: readonly Term[] }[];
  /** The dimensions that have no total, and whose parts were added up. */
  readonly summed: readonly Dimension[];
}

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

/**
 * Sums a margin. It counts the people in the other variables' wanted levels if the table can say who those
 * are, and otherwise everybody. Ages and sexes that are not wanted are taken as their total, or else added up.
 */
export function sumMargin(selection: Selection, picked: Int32Array, margin: readonly number[]): MarginSums {
  const { cube, request } = selection;
  const { dimensions } = cube;
  const name = crossName(margin.map((d) => dimensions[d].name));
  const { among, measure } = narrow(cube, picked, margin);
  const cells = everyChoice(margin.map((d) => dimensions[d].levels));
  const keys = new Set(Array.from(among, (fact) => cube.keyOf(fact)));
  const others = [...dimensions.keys()].filter((d) => dimensions[d].role === "wanted" && !margin.includes(d));
  // Each way in which facts are divided by the other variables, the finest first.
  const patternOf = (key: number): string => others.map((d) => Number(cube.categoryIn(key, d) > 0)).join("");
  const patterns = [...new Set(Array.from(keys, patternOf))].sort(
    (a, b) => b.replaceAll("0", "").length - a.replaceAll("0", "").length,
  );
  let failure: Issue[] | undefined;
  for (const pattern of patterns) {
    const fitting = new Set([...keys].filter((key) => patternOf(key) === pattern));
    const gatherer = new Gatherer(
      selection,
      settle(
        selection,
        factsWhere(among, (fact) => fitting.has(cube.keyOf(fact))),
      ),
    );
    const ways = dimensions.map((dimension, d): Extent[] => {
      if (dimension.role === "unwanted") return [TOTAL, gatherer.whole(d)];
      if (dimension.role === "picked" || margin.includes(d)) return [gatherer.whole(d)];
      return pattern[others.indexOf(d)] === "1" ? wantedExtents(dimension) : [TOTAL];
    });
    // A band is split only where no other figures give the sum exactly.
    for (const prorate of request.options.prorate ? [false, true] : [false]) {
      for (const extents of everyChoice(ways)) {
        const found = cells.map((cell) => ({
          name: crossName(cell.map((level) => level.name)),
          terms: gatherer.gather(
            extents.map((extent, d) => (margin.includes(d) ? cell[margin.indexOf(d)].extent : extent)),
            prorate,
          ),
        }));
        const levels = found.flatMap((level) =>
          Array.isArray(level.terms) ? [{ name: level.name, terms: level.terms }] : [],
        );
        const gaps = found.flatMap((level) =>
          Array.isArray(level.terms) ? [] : [explainGap(selection, level.terms, name, level.name)],
        );
        const summed = dimensions.filter(({ role }, d) => role === "unwanted" && extents[d] !== TOTAL);
        if (gaps.length === 0 && (measure === "count" || sharesOneWhole(selection, gatherer, extents)))
          return { name, measure, levels, summed };
        if (gaps.length === 0)
          gaps.push(
            issue(
              "error",
              "invalid-target",
              "The table has only percentages of each row or column, which cannot be added up. Use a table of counts, or pick one row or column.",
              { variable: name },
            ),
          );
        // That there is no such cell says least about what went wrong.
        if (
          !failure ||
          failure.every(({ issueType }) => issueType === "unknown-label") ||
          (prorate && gaps.every(({ issueType }) => issueType !== "unknown-label"))
        )
          failure = gaps;
      }
    }
  }
  const details =
    margin.length > 1
      ? "The table does not divide people by these variables at once, so they cannot be crossed."
      : "The table has no counts or percentages for these levels, among the figures that are picked.";
  throw errorFor(failure?.slice(0, 5) ?? [issue("error", "unknown-label", details, { variable: name })]);
}
