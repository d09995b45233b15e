import type { RakeResult } from "@w/rim";
import type { Plan } from "@w/rim/internal";
import type { Scheme } from "@w/schemes";
import type { Block } from "@w/schemes/internal";

/** A table that has been raked, with all that went into it. */
export interface RakedTable {
  readonly scheme: Scheme;
  readonly plan: Plan;
  readonly result: RakeResult;
}

/** What the missing answers that keep their share are called. */
export const MISSING = "(missing)";

/** A segment, a wave, or a segment of a wave, by name. */
export function blockName({ wave, group }: Pick<Block, "wave" | "group">): string {
  return [wave, group].filter((name) => name !== null).join(", ") || MISSING;
}
