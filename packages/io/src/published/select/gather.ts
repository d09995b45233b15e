import { type PublishedBand, type Piece, cover } from "./cover.js";
import type { Extent, Span } from "./dimension.js";
import { OPEN_SPAN } from "./range-dimension.js";
import type { Selection } from "./selection.js";

/** A figure in a sum, and what it is multiplied by. */
export interface Addend {
  readonly fact: number;
  readonly factor: number;
}

/** Why a sum cannot be made: a span that the bands do not cover, a cell with no figure, or no such cell. */
export type Gap =
  | {
      readonly kind: "span";
      readonly dimension: number;
      /** The categories of the other dimensions, for which these are the bands. */
      readonly key: number;
      readonly span: Span;
      readonly bands: readonly PublishedBand[];
    }
  | { readonly kind: "blank"; readonly fact: number }
  | { readonly kind: "absent"; readonly key: number };

const [OLD, CENTENARIAN, OLDEST] = [80, 100, 150];

/** Finds the terms of sums among settled facts. */
export class Gatherer {
  /** The dimensions, those of ranges last, since which bands there are depends on the other categories. */
  private readonly order: readonly number[];
  /** For each place in `order`, the keys that facts have as far as that dimension, and whether any has a figure. */
  private readonly prefixes: readonly Map<number, boolean>[];

  constructor(
    private readonly selection: Selection,
    private readonly settled: ReadonlyMap<number, number>,
  ) {
    const { cube, figure } = selection;
    this.order = [...cube.dimensions.keys()].sort(
      (a, b) => Number(cube.dimensions[a].ranged) - Number(cube.dimensions[b].ranged),
    );
    this.prefixes = this.order.map(() => new Map());
    for (const [key, fact] of settled) {
      const known = !Number.isNaN(figure(fact));
      let prefix = 0;
      this.order.forEach((d, k) => {
        prefix += cube.categoryIn(key, d) * cube.strides[d];
        this.prefixes[k].set(prefix, known || this.prefixes[k].get(prefix) === true);
      });
    }
  }

  /** Everybody in a dimension, as the sum of its parts. */
  whole(d: number): Extent {
    const { cube } = this.selection;
    const { categories, ranged, role } = cube.dimensions[d];
    const present = new Set(Array.from(this.settled.keys(), (key) => cube.categoryIn(key, d)));
    const own = [...categories.keys()].filter((k) => k > 0 && (present.has(k) || role === "picked"));
    const spans = own.flatMap((k) => categories[k].span ?? []);
    if (!ranged || spans.length === 0) return { categories: own.length > 0 ? own : [0] };
    const from = spans.reduce((least, span) => (span.from < least ? span.from : least), Infinity);
    const below = spans.reduce((most, span) => Math.max(most, span.below), -Infinity);
    return { categories: own.filter((k) => !categories[k].span), spans: [{ from, below }] };
  }

  /** The terms of the sum over an extent of each dimension, or the first gap that is met. */
  gather(extents: readonly Extent[], prorate: boolean): Addend[] | Gap {
    const { cube, figure } = this.selection;
    const terms: Addend[] = [];
    const visit = (k: number, prefix: number, factor: number): Gap | undefined => {
      if (k === this.order.length) {
        const fact = this.settled.get(prefix);
        if (fact === undefined) return { kind: "absent", key: prefix };
        terms.push({ fact, factor });
        return Number.isNaN(figure(fact)) ? { kind: "blank", fact } : undefined;
      }
      const d = this.order[k];
      const { categories, spans = [] } = extents[d];
      // People of unknown age are added where there are any.
      const isThere = (category: number): boolean =>
        this.prefixes[k].get(prefix + category * cube.strides[d]) === true;
      const pieces: Piece[] = categories
        .filter((each) => spans.length === 0 || isThere(each))
        .map((category) => ({ category, factor: 1 }));
      for (const span of spans) {
        const bands = this.bandsAt(k, prefix, true);
        const found =
          cover(bands, this.closed(span, bands, k, prefix), prorate) ??
          cover(this.bandsAt(k, prefix, false), span, false);
        if (!found) return { kind: "span", dimension: d, key: prefix, span, bands };
        pieces.push(...found);
      }
      for (const piece of pieces) {
        const gap = visit(k + 1, prefix + piece.category * cube.strides[d], factor * piece.factor);
        if (gap) return gap;
      }
      return undefined;
    };
    return visit(0, 0, 1) ?? terms;
  }

  /**
   * An open span, ended at the table's last age if that stands for all who are older too. It does where it is
   * 100 or more, and where an old age has more people than the one before it.
   */
  private closed(span: Span, bands: readonly PublishedBand[], k: number, prefix: number): Span {
    const { cube, figure } = this.selection;
    const [last, before] = bands.toSorted((a, b) => b.below - a.below);
    if (span.below < Infinity || bands.length < 2 || last.below > OLDEST || span.from >= last.below)
      return span;
    const size = ({ category }: PublishedBand): number => {
      const fact = this.settled.get(prefix + category * cube.strides[this.order[k]]);
      return fact === undefined ? NaN : figure(fact);
    };
    const holdsOlder = last.from >= OLD && last.below === last.from + 1 && size(last) > size(before);
    return last.below > CENTENARIAN || holdsOlder ? { from: span.from, below: last.below } : span;
  }

  private bandsAt(k: number, prefix: number, withFigures: boolean): PublishedBand[] {
    const { dimensions, strides } = this.selection.cube;
    const d = this.order[k];
    const bands = dimensions[d].categories.flatMap(({ span }, category) => {
      const known = this.prefixes[k].get(prefix + category * strides[d]);
      return span && known !== undefined && (known || !withFigures) ? [{ ...span, category }] : [];
    });
    const top = bands.reduce((most, { below }) => (below === Infinity ? most : Math.max(most, below)), 0);
    return bands.map((band) => (Object.is(band.from, OPEN_SPAN.from) ? { ...band, from: top } : band));
  }
}
