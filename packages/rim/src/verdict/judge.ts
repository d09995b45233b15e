import { listOf, printable } from "@w/core/internal";
import { type Caveat, type Departure, KINDS, type Verdict } from "./verdict.js";

/** A gap this small is the solver's rounding. */
export const NO_GAP = 1e-7;
/** What the rounding of published percentages explains: 0.1 percentage points. */
const SMALL_GAP = 0.001;

const ORDER = Object.keys(KINDS);

/** The departures by kind and variable, the most serious kind first, and within each set the widest gap first. */
function arrange(departures: readonly Departure[]): Departure[][] {
  const sets = new Map<string, Departure[]>();
  const sorted = [...departures].sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || b.gap - a.gap,
  );
  for (const departure of sorted) {
    const key = JSON.stringify([departure.kind, departure.variable]);
    if (!sets.get(key)?.push(departure)) sets.set(key, [departure]);
  }
  return [...sets.values()];
}

/** One caveat for a kind and variable: the worst case in full, and the other segments or waves by name. */
function caveatOf([worst, ...others]: readonly Departure[]): Caveat {
  const { kind, variable = null, group, describe } = worst;
  const name = variable === null ? "the targets" : printable(variable);
  const groups = [...new Set(others.flatMap((other) => (other.group === group ? [] : (other.group ?? []))))];
  const own = describe(group ? `${name} within ${printable(group)}` : name);
  const rest =
    groups.length > 0 ? ` Such a change was also made within ${listOf(groups.map(printable), 4)}.` : "";
  // Without a group to tell them apart, each has to speak for itself.
  const beside = others.filter((other) => other.group === group).slice(0, 2);
  return { kind, variable, details: [own + rest, ...beside.map((other) => other.describe(name))].join(" ") };
}

/** The most by which any target can be off: the gaps of its own variable, and those that concern them all. */
function widestGap(worstCases: readonly Departure[]): number {
  const gaps = new Map<string | null, number>();
  for (const { variable = null, gap } of worstCases) gaps.set(variable, (gaps.get(variable) ?? 0) + gap);
  const common = gaps.get(null) ?? 0;
  gaps.delete(null);
  return common + Math.max(0, ...gaps.values());
}

/** The verdict that some departures add up to. */
export function judge(departures: readonly Departure[], hasTargets: boolean = true): Verdict {
  return hasTargets && departures.length === 0 ? allMet([]) : weighUp(departures, hasTargets);
}

function allMet(caveats: Caveat[]): Verdict {
  return { status: "met", headline: "Every target is met", caveats };
}

function weighUp(departures: readonly Departure[], hasTargets: boolean): Verdict {
  const sets = arrange(departures);
  const worstCases = sets.map(([worst]) => worst);
  const caveats = sets.map(caveatOf);
  const gap = widestGap(worstCases);
  const decisive = worstCases.find((each) => each.gap > SMALL_GAP) ?? worstCases.find((each) => each.gap > 0);
  const failure = gap > SMALL_GAP && decisive && KINDS[decisive.kind];
  if (!hasTargets) {
    const headline = failure ? "Many rows are excluded from the weighting" : "The weights are adjusted";
    return {
      status: failure ? failure.status : "met",
      headline: `${headline}, with no targets to meet`,
      caveats,
    };
  }
  if (failure) return { ...failure, caveats };
  return gap > NO_GAP
    ? { status: "nearly-met", headline: "The targets are very nearly met", caveats }
    : allMet(caveats);
}
