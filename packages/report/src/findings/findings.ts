import type { RakeResult, WeightSummary } from "@w/rim";
import { marginOfRespondents } from "@w/rim/internal";
import { methodsOf } from "../words/methods.js";
import { variableTitle } from "../words/variables.js";
import { type BlockFigures, blockFiguresOf } from "./block-figures.js";
import { cellWeightsOf } from "./cell-weights.js";
import { type Distribution, distributionOf } from "./distribution.js";
import { type HeaviestCells, heaviestCellsOf } from "./heaviest-cells.js";
import { type VariableMargins, arrangeMargins } from "./margins.js";
import { type RakedTable, blockName } from "./weighting.js";

export interface Segment extends Readonly<BlockFigures> {
  readonly name: string;
  readonly variables: readonly VariableMargins[];
}

/** All that there is to show about some weights. It is plain data, and nothing in it is as long as the table. */
export interface Findings extends Pick<RakeResult, "verdict" | "issues" | "steps"> {
  /** The respondents' figures, which leave out the rows that are `excluded` and those with `zeroBase` weights. */
  readonly summary: WeightSummary;
  readonly excluded: number;
  readonly zeroBase: number;
  readonly meanWeight: number;
  readonly variables: readonly VariableMargins[];
  /** The segments or waves, where there are several. */
  readonly segments: readonly Segment[];
  readonly distribution: Distribution;
  readonly heaviest: HeaviestCells;
  readonly methods: string;
}

export function findingsOf(weighting: RakedTable): Findings {
  const { binding, meanWeight } = weighting.plan;
  const { verdict, summary, issues, margins, steps } = weighting.result;
  const respondents = summary.respondents ?? summary;
  const cells = cellWeightsOf(weighting);
  const figures = blockFiguresOf(binding, cells);
  const { overall, ofBlock } = arrangeMargins(binding, margins.map(marginOfRespondents), figures);
  const distribution = distributionOf(weighting);
  const titleOf = (name: string): string => variableTitle(binding.definition, name);
  const titled = (variables: readonly VariableMargins[]): VariableMargins[] =>
    variables.map((variable) => ({ ...variable, name: titleOf(variable.name) }));
  const heaviest = heaviestCellsOf(binding, cells);
  return {
    verdict,
    summary: respondents,
    issues,
    ...(steps && { steps }),
    excluded: binding.rows - summary.rows,
    zeroBase: summary.rows - respondents.rows,
    meanWeight,
    variables: titled(overall),
    segments:
      binding.blocks.length > 1
        ? binding.blocks.map((block, b) => ({
            ...figures[b],
            name: blockName(block),
            variables: titled(ofBlock[b]),
          }))
        : [],
    distribution,
    heaviest: { ...heaviest, variables: heaviest.variables.map(titleOf) },
    methods: methodsOf(weighting, distribution),
  };
}
