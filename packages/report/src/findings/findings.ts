import { formatIssue } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import { methodsOf } from "../words/methods.js";
import { type BlockFigures, blockFiguresOf } from "./block-figures.js";
import { cellWeightsOf } from "./cell-weights.js";
import { type Distribution, distributionOf } from "./distribution.js";
import { type HeaviestCells, heaviestCellsOf } from "./heaviest-cells.js";
import { type VariableMargins, arrangeMargins } from "./margins.js";
import { type Weighting, blockName } from "./weighting.js";

export interface Segment extends Readonly<BlockFigures> {
  readonly name: string;
  readonly variables: readonly VariableMargins[];
}

/** All that there is to show about some weights. It is plain data, and nothing in it is as long as the table. */
export interface Findings extends Pick<RakeResult, "converged" | "summary" | "issues"> {
  readonly excluded: number;
  readonly meanWeight: number;
  /** The margin that is furthest from its target, in words, where the targets are not met. */
  readonly worstMiss: string | null;
  readonly variables: readonly VariableMargins[];
  /** The segments or waves, where there are several. */
  readonly segments: readonly Segment[];
  readonly distribution: Distribution;
  readonly heaviest: HeaviestCells;
  readonly methods: string;
}

export function findingsOf(weighting: Weighting): Findings {
  const { binding, meanWeight } = weighting.plan;
  const { converged, summary, issues, margins } = weighting.result;
  const cells = cellWeightsOf(weighting);
  const figures = blockFiguresOf(binding, cells);
  const { overall, ofBlock } = arrangeMargins(binding, margins, figures);
  const distribution = distributionOf(weighting);
  const miss = issues.find(({ issueType }) => issueType === "missed-target");
  return {
    converged,
    summary,
    issues,
    excluded: binding.rows - summary.rows,
    meanWeight,
    worstMiss: miss ? formatIssue(miss) : null,
    variables: overall,
    segments:
      binding.blocks.length > 1
        ? binding.blocks.map((block, b) => ({ ...figures[b], name: blockName(block), variables: ofBlock[b] }))
        : [],
    distribution,
    heaviest: heaviestCellsOf(binding, cells.sums),
    methods: methodsOf(weighting, distribution),
  };
}
