import type { NamedRange } from "@w/core/internal";
import type { Axis, Label } from "../facts.js";
import { readLabel } from "../label.js";
import { type WantedVariable, rangesOf } from "../request.js";
import { AGE, GROUPED, OPEN_BAND, UNKNOWN, mentions, wordsOf } from "../words.js";
import { Categories, type Dimension, type Span } from "./dimension.js";
import { isTitled, labelsOf } from "./find-label.js";

/** The labels of an axis that are ranges. */
type Bands = ReadonlyMap<Label, NamedRange>;

const OLDEST = 130;
/** A band that is only called open. It starts where the ages that have figures end. */
export const OPEN_SPAN: Span = { from: NaN, below: Infinity };

/** No table has more bands of age than this. */
const MOST_BANDS = 30;

/** Whether an axis numbers its bands of age, as "AGEGRP" does from 0 to 18. */
function holdsCodes(axis: Axis): boolean {
  const isCode = ({ text }: Label): boolean => /^\d+$/.test(text) && Number(text) <= MOST_BANDS;
  return mentions(axis.title, AGE) && GROUPED.test(axis.title) && labelsOf(axis).every(isCode);
}

export function bandsOf(axis: Axis): Bands {
  if (holdsCodes(axis)) return new Map();
  return new Map(
    labelsOf(axis).flatMap((label) => {
      const { range } = readLabel(label.text);
      return range ? [[label, range] as const] : [];
    }),
  );
}

const isBand = ({ low, high }: NamedRange): boolean => low !== high;

function looksLikeAges(bands: Bands): boolean {
  const ranges = [...bands.values()];
  const oldest = ranges.reduce(
    (most, { low, high }) => Math.max(most, low, Number.isFinite(high) ? high : 0),
    0,
  );
  const texts = Array.from(bands.keys(), ({ text }) => text);
  if (
    texts.some(
      (text) =>
        mentions(text, AGE) || /years|jahr|jaar|\b(ans|años|anos|anni|år)|^y_?(\d|[gl][et])/i.test(text),
    )
  )
    return true;
  const hasUnit = texts.some((text) => /[\p{Sc}%]|hour|employee/u.test(text));
  return (
    !hasUnit &&
    oldest >= 50 &&
    oldest <= OLDEST &&
    (ranges.some(isBand) || ranges.some(({ low }) => low === 0))
  );
}

/** The axes that hold ages: the fullest of those that say so, or else all that look it. */
export function ageAxes(bands: ReadonlyMap<Axis, Bands>): Axis[] {
  const ranged = [...bands].filter(([, own]) => own.size > 0).sort((a, b) => b[1].size - a[1].size);
  const titled = ranged.find(([{ title }]) => mentions(title, AGE));
  return (titled ? [titled] : ranged.filter(([, own]) => looksLikeAges(own))).map(([axis]) => axis);
}

/** The axes whose ranges a wanted variable is to be made of. There are none if its levels are only labels. */
export function rangeAxesFor(
  variable: WantedVariable,
  bands: ReadonlyMap<Axis, Bands>,
  ages: readonly Axis[],
): readonly Axis[] {
  const ranges = rangesOf(variable)?.flat();
  if (!ranges) return [];
  if (mentions(variable.name, AGE) && ages.length > 0) return ages;
  const ranged = [...bands].filter(([, own]) => own.size > 0).map(([axis]) => axis);
  const titled = ranged.filter((axis) => isTitled(axis, variable.name));
  if (titled.length > 0 || !ranges.some(isBand)) return titled.slice(0, 1);
  const others = ranged.filter(
    (axis) => !ages.includes(axis) && [...(bands.get(axis)?.values() ?? [])].some(isBand),
  );
  return others.length === 1 && (ages.length === 0 || !/age|year/i.test(variable.name)) ? others : ages;
}

const spanOf = ({ from, below }: Span): Span => ({ from: from === -Infinity && below > 0 ? 0 : from, below });

/** Whether bands are written as "0-5", "5-10" and "10-15", each ending where the next begins. */
function shareEdges(ranges: readonly NamedRange[]): boolean {
  const closed = ranges.filter((range) => isBand(range) && Number.isFinite(range.low + range.high));
  const starts = new Set(ranges.map(({ low }) => low));
  return (
    closed.length > 1 &&
    closed.every(({ high, below }) => starts.has(high) && (below === high || !starts.has(below)))
  );
}

/** A dimension of the ranges on some axes. Without a variable, it is the ages that nobody asked for. */
export function rangeDimension(
  axes: readonly Axis[],
  bands: ReadonlyMap<Axis, Bands>,
  isAge: boolean,
  variable?: WantedVariable,
): Dimension {
  const found = new Categories();
  for (const axis of axes) {
    const own = bands.get(axis) ?? new Map<Label, NamedRange>();
    const shared = shareEdges([...own.values()]);
    const ends = new Set(Array.from(own.values(), ({ below }) => below));
    for (const label of labelsOf(axis)) {
      const [range, { text }] = [own.get(label), label];
      const words = wordsOf(text).join(" ");
      // Some offices give the total of all ages the code 999.
      if (isAge && range?.low === 999) found.categoryOf.set(label, 0);
      else if (range) {
        // After "55-64", and with no band for 65, "Over 65" starts at 65.
        const from = ends.has(range.low) && !ends.has(range.from) ? range.low : range.from;
        const span = spanOf({ from, below: shared && isBand(range) ? range.high : range.below });
        found.add(`${span.from} ${span.below}`, { text, span }, [label]);
      } else if (OPEN_BAND.test(words)) found.add("open", { text, span: OPEN_SPAN }, [label]);
      else if (UNKNOWN.test(words) && mentions(axis.title, AGE)) found.add("unknown", { text }, [label]);
    }
  }
  const ranges = variable && rangesOf(variable);
  return {
    name: variable?.name ?? "age",
    role: variable ? "wanted" : "unwanted",
    categories: found.categories,
    categoryOf: found.categoryOf,
    axes,
    inWords: true,
    ranged: true,
    levels:
      variable?.levels.map(({ name }, k) => ({
        name,
        extent: { categories: [], spans: ranges?.[k].map(spanOf) },
      })) ?? [],
  };
}
