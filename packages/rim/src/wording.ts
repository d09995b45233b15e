import { figure, quote } from "@w/core/internal";
import type { Block } from "@w/schemes/internal";

/** Two numbers with as few digits as tell them apart, and at least four. */
export function distinct(a: number, b: number): [string, string] {
  let digits = Math.max(4, Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b), 1))));
  while (digits < 15 && figure(a, digits) === figure(b, digits)) digits++;
  return [figure(a, Math.min(digits, 17)), figure(b, Math.min(digits, 17))];
}

export function levelText(name: string | null | undefined): string {
  return typeof name === "string" ? quote(name) : "(missing)";
}

/** A wave and group as an issue's `group`. */
export function placeOf({ wave, group }: Pick<Block, "wave" | "group">): string | null {
  return [wave, group].filter((name) => name !== null).join(", ") || null;
}
