import { listOf, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { BindContext } from "./context.js";
import type { LevelMatch } from "./match-levels.js";
import type { PairedFactors } from "./pair-factors.js";
import { type Stray, reportStrays } from "./report-strays.js";
import type { Variable } from "./variable.js";

/**
 * A slot is one answer within one stratum. This stands for its level where the answer is missing or has no
 * target.
 */
export const STRAY = -1;
/** Stands for the level of a slot that holds nobody, or whose group has no targets for the variable. */
export const UNASKED = -2;

/** The targets that apply to some rows, and the group that messages should name. */
export interface GroupMatch {
  readonly group: string | null;
  readonly match: LevelMatch;
}

export interface Assignment {
  /** For each slot, an index into the levels that its group has targets for, or `STRAY` or `UNASKED`. */
  readonly levels: Int32Array;
  /** The answers that have no target. */
  readonly unmatched: readonly string[];
}

/** Gives notice of answers that were matched loosely, given the name that each was read as. */
export function noticeLoose(variable: string, readAs: ReadonlyMap<string, string>, issues: IssueList): void {
  if (readAs.size === 0) return;
  const readings = Array.from(readAs, ([answer, name]) => `${quote(answer)} as ${quote(name)}`);
  issues.add("notice", "loose-level", `Read ${listOf(readings, 4)}.`, { variable });
}

function reportAmbiguous(
  { issues, selection }: BindContext,
  variable: Variable,
  slots: PairedFactors,
  slot: number,
  { group, match }: GroupMatch,
): void {
  const code = slots.inner[slot];
  const fits = match.ofCode.get(code) ?? [];
  const account = () => ({
    details: `The answer ${quote(variable.labels[code])} fits the targets ${listOf(fits.map((i) => quote(match.names[i])))} alike. Keep one of them, or spell the answer exactly as one is.`,
    rows: selection.exampleRows(slots, [[slot]])[0],
  });
  issues.error("ambiguous-level", account, { variable: variable.name, group });
}

/** Finds the target of each slot that holds anyone, and reports the answers that have none or several. */
export function assignLevels(
  context: BindContext,
  variable: Variable,
  slots: PairedFactors,
  people: Float64Array,
  matchOf: (outer: number) => GroupMatch | undefined,
): Assignment {
  const levels = new Int32Array(slots.size).fill(UNASKED);
  const strays = new Map<number, Stray>();
  const readAs = new Map<string, string>();
  let ambiguous: Set<number> | undefined;
  for (let slot = 0; slot < slots.size; slot++) {
    const groupMatch = people[slot] > 0 ? matchOf(slots.outer[slot]) : undefined;
    if (!groupMatch) continue;
    const { group, match } = groupMatch;
    const code = slots.inner[slot];
    const fits = match.ofCode.get(code);
    levels[slot] = fits?.[0] ?? STRAY;
    const loose = match.loose.get(code);
    if (!fits) {
      const stray = strays.get(code) ?? { code, slots: [], people: 0, group, targets: match.names };
      if (stray.slots.push(slot) === 1) strays.set(code, stray);
      stray.people += people[slot];
      if (stray.group !== group) stray.group = null;
    } else if (fits.length === 1) {
      if (loose !== undefined) readAs.set(loose, match.names[fits[0]]);
    } else if (!ambiguous?.has(code)) {
      (ambiguous ??= new Set()).add(code);
      reportAmbiguous(context, variable, slots, slot, groupMatch);
    }
  }
  noticeLoose(variable.name, readAs, context.issues);
  return {
    levels,
    unmatched: strays.size > 0 ? reportStrays(context, variable, slots, [...strays.values()]) : [],
  };
}
