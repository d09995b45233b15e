import type { Issue } from "@w/core";
import { issue, listOf, option, quote } from "@w/core/internal";
import { cellText } from "../../grid/grid.js";
import { pathText } from "../facts.js";
import { cellsText } from "../sources.js";
import { type PublishedBand, cover } from "./cover.js";
import type { Cube } from "./cube.js";
import type { Span } from "./dimension.js";
import type { Gap } from "./gather.js";
import type { Selection } from "./selection.js";

/** The names of a key's categories. */
function labelsIn(cube: Cube, key: number): string[] {
  return cube.dimensions.map(({ categories }, d) => categories[cube.categoryIn(key, d)].text).filter(Boolean);
}

/** The first numbers in a span that are in no band, and any labels beside the bands that could not be read as one. */
function holeIn(cube: Cube, dimension: number, span: Span, bands: readonly PublishedBand[]): string {
  const isBare = (edge: number): boolean =>
    edge >= span.from && edge < span.below && !bands.some(({ from, below }) => from <= edge && edge < below);
  const start = Math.min(...bands.map(({ below }) => below).filter(isBare));
  const end = Math.min(...bands.map(({ from }) => from).filter((from) => from > start));
  if (end === Infinity) return "its bands overlap, and do not add up to it";
  const unread = cube.axes
    .filter(({ axis }) => cube.dimensions[dimension].axes.includes(axis))
    .flatMap(({ axis, stray }) => axis.paths.filter((_, k) => stray[k]).map(pathText));
  const others = unread.length > 0 ? `, and ${listOf(unread.map(quote), 3)} could not be read as one` : "";
  return `it has no band from ${start} to under ${end}${others}`;
}

function explainSpan(
  { cube, request }: Selection,
  { dimension, key, span, bands }: Extract<Gap, { kind: "span" }>,
  level: string,
): Issue {
  const { name, categories, role, levels } = cube.dimensions[dimension];
  const edges = [...new Set(bands.flatMap(({ from, below }) => [from, below]))].sort((a, b) => a - b);
  const reasons = [span.from, span.below]
    .filter((edge) => !edges.includes(edge))
    .map((edge) => {
      const [lower, upper] = [edges.findLast((each) => each < edge), edges.find((each) => each > edge)];
      if (lower === undefined) return `its bands start at ${upper ?? "no number"}`;
      if (upper === undefined) return `its bands end below ${lower}`;
      const band = bands
        .filter(({ from, below }) => from < edge && edge < below)
        .sort((a, b) => b.from - a.from)
        .at(0);
      const nearest =
        upper === Infinity ? `the nearest edge is ${lower}` : `the nearest edges are ${lower} and ${upper}`;
      return `${edge} lies ${band ? `inside ${quote(categories[band.category].text)}` : "between its bands"}, and ${nearest}`;
    });
  const splits = role === "wanted" && !request.options.prorate && cover(bands, span, true) !== undefined;
  const own = levels.find(({ extent }) => extent.spans?.includes(span))?.name ?? level;
  const top = edges[edges.length - 1];
  const keepsName =
    span.below === Infinity && top < Infinity && cover(bands, { from: span.from, below: top }, false)
      ? ` If it leaves nobody out, write this level as ${quote(`${own}=${span.from}-${top - 1}`)}.`
      : "";
  const advice =
    role === "wanted"
      ? ` Use the table's edges${splits ? `, or split a band evenly by year with ${option("prorate")}` : ""}.${keepsName}`
      : ` Choose one band with ${option("pick", categories[bands.at(0)?.category ?? 0].text)}.`;
  const among = role === "wanted" && key > 0 ? ` for ${listOf(labelsIn(cube, key).map(quote))}` : "";
  const details = `${quote(own)} cannot be made from the table${among}: ${reasons.join("; ") || holeIn(cube, dimension, span, bands)}.${advice}`;
  const remedies = splits
    ? [{ label: "Split the published band evenly by year", options: { prorate: true } }]
    : undefined;
  return issue("error", "uncovered-range", details, { variable: name, remedies });
}

/** The error for a level whose sum cannot be made. */
export function explainGap(selection: Selection, gap: Gap, variable: string, level: string): Issue {
  const { cube, unit } = selection;
  if (gap.kind === "span" && gap.bands.length > 0) return explainSpan(selection, gap, level);
  if (gap.kind === "blank") {
    const text = cellText(cube.facts.cell(gap.fact)).trim();
    const details = `${quote(level)} needs the figure in ${cellsText([cube.facts.address(gap.fact)], unit)}, which is ${text ? quote(text) : "blank"}. Use a larger area or another date.`;
    return issue("error", "invalid-target", details, { variable });
  }
  const labels = gap.kind === "absent" ? labelsIn(cube, gap.key) : [level];
  const picks =
    selection.request.picks.length > 0
      ? ` among the figures for ${listOf(selection.request.picks.map(quote))}`
      : "";
  const details = `The table has no count or percentage for ${labels.map(quote).join(" with ")}${picks}.`;
  return issue("error", "unknown-label", details, { variable });
}
