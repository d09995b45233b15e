import { type Factor, listOf, looseName, quote, recode } from "@w/core/internal";
import { append } from "../append.js";
import type { BindContext } from "./context.js";
import type { Grouping } from "./find-groups.js";
import { levelsInOrder } from "./name-listed-targets.js";
import { type PairedFactors, pairFactors } from "./pair-factors.js";
import { reportStrays } from "./report-strays.js";
import { type Variable, shownNames } from "./variable.js";

/**
 * Each cell's stratum, which here is a wave (`outer`) and a group (`inner`). The code `waves.length` is for no
 * wave, and `groups.length` for no group. A cell with no wave has no group either.
 */
export interface Strata extends PairedFactors, Omit<Grouping, "ofCell"> {
  /** The levels of `by`, or one `null` without that option. */
  readonly waves: readonly (string | null)[];
}

function warnOfLookalikes({ issues }: BindContext, variable: string, waves: readonly string[]): void {
  const spellings = new Map<string, string[]>();
  for (const wave of waves) append(spellings, looseName(wave), quote(wave));
  for (const alike of spellings.values()) {
    if (alike.length === 1) continue;
    issues.warn(
      "similar-levels",
      `${listOf(alike)} are weighted apart. If they are one level, pool them with "merge".`,
      { variable },
    );
  }
}

function findWaves(context: BindContext, variable: Variable): { waves: string[]; ofCell: Factor } {
  const people = context.selection.count(variable);
  const shown = shownNames(variable).map((name, code) =>
    people[code] > 0 && !variable.aside.has(code) ? name : undefined,
  );
  const present = new Set(shown);
  const waves = levelsInOrder(variable).filter((name) => present.has(name));
  warnOfLookalikes(context, variable.name, waves);

  const strays = shown.flatMap((name, code) =>
    name === undefined && people[code] > 0
      ? { code, slots: [code], people: people[code], group: null, targets: waves }
      : [],
  );
  if (strays.length > 0) reportStrays(context, variable, variable, strays);
  const indexOf = new Map<string | undefined, number>(waves.map((wave, w) => [wave, w]));
  const size = waves.length + 1;
  return {
    waves,
    ofCell: {
      codes: recode(
        variable.codes,
        shown.map((name) => indexOf.get(name) ?? waves.length),
        size,
      ),
      size,
    },
  };
}

/** Splits each group by the `by` option. */
export function findStrata(context: BindContext, grouping: Grouping): Strata {
  const { ofCell, groups, unmatched } = grouping;
  const strataOf = ({ codes, size, outer, inner }: PairedFactors, waves: Strata["waves"]): Strata => ({
    codes,
    size,
    outer,
    inner,
    waves,
    groups,
    unmatched,
    variable: grouping.variable,
  });
  const { by } = context.options;
  const variable = by === undefined ? undefined : context.variables.get(by);
  if (!variable) return strataOf(pairFactors(undefined, ofCell), [null]);

  const { waves, ofCell: waveOfCell } = findWaves(context, variable);
  const none = groups.length;
  const codes = ofCell.codes.slice();
  for (let cell = 0; cell < codes.length; cell++)
    if (waveOfCell.codes[cell] === waves.length) codes[cell] = none;
  return strataOf(pairFactors(waveOfCell, { codes, size: none + 1 }), waves);
}
