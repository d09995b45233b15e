import type { Axis, Label } from "../facts.js";

/** The numbers from `from` up to, but not including, `below`. */
export interface Span {
  readonly from: number;
  readonly below: number;
}

/** A label, or a set of labels that mean the same, which a dimension tells apart. */
export interface Category {
  readonly text: string;
  /** In a dimension of ranges. The category of unknown ages has none. */
  readonly span?: Span;
}

/** What to add up along a dimension: some categories, or whichever cover some spans. The category 0 is the total. */
export interface Extent {
  readonly categories: readonly number[];
  readonly spans?: readonly Span[];
}

/** A way in which the table divides people, and along which figures may be added up. */
export interface Dimension {
  readonly name: string;
  /** Whether it is a wanted variable, the ages or sexes where those are not wanted, or picks to add up. */
  readonly role: "wanted" | "unwanted" | "picked";
  /** The first stands for the total, which is that of every fact with no label in this dimension. */
  readonly categories: readonly Category[];
  readonly categoryOf: ReadonlyMap<Label, number>;
  /** The axes that hold its labels. */
  readonly axes: readonly Axis[];
  /** Whether its labels are of sex or age, which may share a label with other things, as in "Married men". */
  readonly inWords: boolean;
  readonly ranged: boolean;
  /** The levels that the user wants. */
  readonly levels: readonly { readonly name: string; readonly extent: Extent }[];
}

export const TOTAL: Extent = { categories: [0] };

/** Gathers the categories of a dimension as its labels are met. */
export class Categories {
  readonly categories: Category[] = [{ text: "" }];
  readonly categoryOf: Map<Label, number> = new Map();
  private readonly byKey = new Map<string, number>();

  has(key: string): boolean {
    return this.byKey.has(key);
  }

  /** Puts labels in the category of a key, and returns its index. */
  add(key: string, category: Category, labels: Iterable<Label>): number {
    const index = this.byKey.get(key) ?? this.categories.push(category) - 1;
    this.byKey.set(key, index);
    for (const label of labels) this.categoryOf.set(label, index);
    return index;
  }
}
