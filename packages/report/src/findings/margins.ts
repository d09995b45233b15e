import type { Margin } from "@w/rim";
import type { Binding } from "@w/schemes/internal";
import type { BlockFigures } from "./block-figures.js";
import { MISSING } from "./weighting.js";

/** One line of a variable's table: a level's shares, or a mean. */
export interface LevelMargin extends Pick<Margin, "count" | "unweighted" | "target" | "weighted"> {
  readonly label: string;
}

export interface VariableMargins {
  readonly name: string;
  readonly kind: Margin["kind"];
  /** Whether only some of the segments or waves have targets for it, so that the shares are of those alone. */
  readonly partial: boolean;
  readonly levels: readonly LevelMargin[];
}

/** A margin, with the blocks of which its figures are shares. */
interface ScopedMargin {
  readonly margin: Margin;
  readonly scope: readonly number[];
  /** Whether it is the size of a segment or wave, rather than a target within one. */
  readonly isSize: boolean;
}

const SHARES = ["unweighted", "target", "weighted"] as const;

function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function place({ blocks, variables, options }: Binding, margins: readonly Margin[]): ScopedMargin[] {
  const keyOf = ({ wave, group }: Pick<Margin, "wave" | "group">): string => JSON.stringify([wave, group]);
  const blockOf = new Map(blocks.map((block, b) => [keyOf(block), b]));
  // The choices of a question share its name, and the first has targets wherever any has.
  const variableOf = new Map(variables.map(({ name }, v) => [name, v] as const).reverse());
  const all = [...blocks.keys()];
  const ofWave = groupBy(all, (b) => blocks[b].wave);
  return margins.map((margin) => {
    const [b, v] = [blockOf.get(keyOf(margin)), variableOf.get(margin.variable)];
    if (b !== undefined && v !== undefined && blocks[b].targets[v])
      return { margin, scope: [b], isSize: false };
    const isWave = margin.wave === null && margin.variable === options.by;
    return { margin, scope: isWave ? all : (ofWave.get(margin.wave) ?? all), isSize: true };
  });
}

/** One variable's margins over several blocks, each block counting by its size. */
function pool(
  placed: readonly ScopedMargin[],
  { blocks }: Binding,
  figures: readonly BlockFigures[],
): VariableMargins {
  const sizeOf = {
    unweighted: (b: number) => figures[b].rows,
    target: (b: number) => blocks[b].share,
    weighted: (b: number) => figures[b].sum,
  };
  const covered = [...new Set([...new Set(placed.map(({ scope }) => scope))].flat())];
  const pooled = SHARES.map((name) => {
    const sizes = new Map<readonly number[], number>();
    const size = (scope: readonly number[]): number => {
      const known = sizes.get(scope) ?? scope.reduce((sum, b) => sum + sizeOf[name](b), 0);
      sizes.set(scope, known);
      return known;
    };
    return (parts: readonly ScopedMargin[]): number =>
      parts.reduce((sum, { margin, scope }) => sum + margin[name] * size(scope), 0) / (size(covered) || 1);
  });
  const levels = Array.from(
    groupBy(placed, ({ margin }) => margin.level),
    ([level, parts]) => {
      const [unweighted, target, weighted] = pooled.map((share) => share(parts));
      const count = parts.reduce((sum, { margin }) => sum + margin.count, 0);
      return { label: level ?? MISSING, count, unweighted, target, weighted };
    },
  );
  return { name: placed[0].margin.variable, kind: "share", partial: covered.length < blocks.length, levels };
}

/** The same for a question with several answers. Each choice is pooled over the blocks that have a target for it. */
function poolChoices(
  placed: readonly ScopedMargin[],
  binding: Binding,
  figures: readonly BlockFigures[],
): VariableMargins {
  const all = pool(placed, binding, figures);
  const own = Array.from(
    groupBy(placed, ({ margin }) => margin.level),
    ([level, parts], k) =>
      level === null ? { ...all, levels: [all.levels[k]] } : pool(parts, binding, figures),
  );
  return { ...all, partial: own.some(({ partial }) => partial), levels: own.flatMap(({ levels }) => levels) };
}

function asGiven(margins: readonly Margin[]): VariableMargins[] {
  return Array.from(
    groupBy(margins, ({ variable }) => variable),
    ([name, own]) => ({
      name,
      kind: own[0].kind,
      partial: false,
      levels: own.map(({ kind, level, wave, count, unweighted, target, weighted }) => ({
        label: kind === "mean" ? (wave ?? "Mean") : (level ?? MISSING),
        count,
        unweighted,
        target,
        weighted,
      })),
    }),
  );
}

/** A result's margins by variable: over the whole table, and within each block. */
export function arrangeMargins(
  binding: Binding,
  margins: readonly Margin[],
  figures: readonly BlockFigures[],
): { overall: VariableMargins[]; ofBlock: VariableMargins[][] } {
  const placed = place(
    binding,
    margins.filter(({ kind }) => kind === "share"),
  );
  const byVariable = groupBy(placed, ({ margin, isSize }) => `${Number(isSize)}${margin.variable}`);
  const isQuestion = ({ margin }: ScopedMargin): boolean =>
    binding.variables.some(({ name, isChoice }) => isChoice && name === margin.variable);
  const byBlock = groupBy(placed, ({ scope, isSize }) => (isSize ? -1 : scope[0]));
  return {
    overall: [
      ...Array.from(byVariable.values(), (own) =>
        (isQuestion(own[0]) ? poolChoices : pool)(own, binding, figures),
      ),
      ...asGiven(margins.filter(({ kind }) => kind === "mean")),
    ],
    ofBlock: binding.blocks.map((_, b) => asGiven((byBlock.get(b) ?? []).map(({ margin }) => margin))),
  };
}
