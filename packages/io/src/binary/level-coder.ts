import type { Level } from "@w/core";
import { sortLevels } from "@w/schemes/internal";

/** Gives levels codes as they are met. */
export class LevelCoder<L extends Level = Level> {
  readonly #codes = new Map<L, number>();

  code(level: L): number {
    let code = this.#codes.get(level);
    if (code === undefined) this.#codes.set(level, (code = this.#codes.size));
    return code;
  }

  /** The levels in the order in which they were met. */
  get levels(): L[] {
    return [...this.#codes.keys()];
  }

  /**
   * Sorts the levels, numbers as numbers, and changes `codes` to match. Targets that are listed in
   * level order then mean the same as they do for the same answers in a CSV file.
   */
  sorted(codes: Int32Array): { codes: Int32Array; levels: L[] } {
    const byName = new Map(this.levels.map((level) => [String(level), level]));
    const levels = sortLevels(byName.keys()).flatMap((name) => byName.get(name) ?? []);
    const rankOf = new Map(levels.map((level, rank) => [String(level), rank]));
    const ranks = Int32Array.from(this.levels, (level) => rankOf.get(String(level)) ?? -1);
    for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) codes[i] = ranks[codes[i]];
    return { codes, levels };
  }
}
