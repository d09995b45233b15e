import { listOf, option, quote, readRange, refusal } from "@w/core/internal";
import { columnFor } from "../column-for.js";
import type { Axis } from "../facts.js";
import { readLabel } from "../label.js";
import { type Request, type WantedLevel, type WantedVariable, overlapping } from "../request.js";
import { AGE, OF_WHICH, OPEN_BAND, SEX, mentions, wordsOf } from "../words.js";
import { joinSpans } from "./cover.js";
import type { Dimension, Span } from "./dimension.js";
import { isTitled, labelsOf } from "./find-label.js";
import { labelDimension, pickedDimension, sexDimension } from "./label-dimension.js";
import { type Alternatives, describeLabels } from "./picks.js";
import { ageAxes, bandsOf, rangeAxesFor, rangeDimension } from "./range-dimension.js";

/** Bands without those that are sums of others, if the rest leave nobody out. */
function narrowest(texts: readonly string[]): readonly string[] {
  const bands = texts.flatMap((text) => [readRange(text) ?? []].flat().map((range) => ({ text, ...range })));
  const holds = (a: Span, b: Span): boolean => a !== b && a.from <= b.from && b.below <= a.below;
  const kept = bands.filter((band) => !bands.some((other) => holds(band, other)));
  const joined = joinSpans(kept);
  const isWhole =
    bands.length === texts.length &&
    joined.length === 1 &&
    bands.every((band) => holds({ ...joined[0] }, band));
  return isWhole ? kept.sort((a, b) => a.below - b.below).map(({ text }) => text) : texts;
}

/** The level of a band that is only called open, which starts where the others end. */
function openLevel(axis: Axis | undefined, bands: readonly string[]): WantedLevel[] {
  const open = axis && labelsOf(axis).find(({ text }) => OPEN_BAND.test(wordsOf(text).join(" ")));
  const top = bands.reduce((most, text) => Math.max(most, readRange(text)?.below ?? Infinity), 0);
  return open && top < Infinity ? [{ name: `${top}+`, labels: [`${top}+`] }] : [];
}

/** A variable for which no levels were given, with the table's own: its sexes, or all but the total under that title. */
function withOwnLevels(
  variable: WantedVariable,
  axes: readonly Axis[],
  ages: readonly Axis[],
): WantedVariable {
  const { name } = variable;
  if (variable.levels.length > 0) return variable;
  const title = columnFor(
    name,
    axes.map((each) => each.title),
  );
  const axis =
    axes.find((each) => isTitled(each, name)) ??
    (mentions(name, AGE) ? ages.at(0) : axes.find((each) => each.title === title));
  const sexes = mentions(name, SEX) ? sexDimension(axes)?.categories.slice(1) : undefined;
  const labels = (axis ? labelsOf(axis) : []).filter(({ text }) => {
    const { range, sex, rest, measure } = readLabel(text, axis?.title);
    if (OF_WHICH.test(wordsOf(text).join(" "))) return false;
    return measure === "count" && (ages.some((each) => each === axis) ? range : (range ?? sex ?? rest));
  });
  const all = [...new Set((sexes ?? labels).map(({ text }) => text))];
  const texts = overlapping(all) ? narrowest(all) : all;
  const overlap = overlapping(texts);
  if (texts.length > 0 && !overlap)
    return {
      name,
      levels: [...texts.map((text) => ({ name: text, labels: [text] })), ...openLevel(axis, texts)],
    };
  const reason = overlap
    ? `The table's ${listOf(overlap.map(quote))} overlap.`
    : `The table has no column of this name.${describeLabels(axes, name)}`;
  throw refusal(
    "unknown-label",
    `${reason} List the levels, as in ${option("want", { [name]: ["A", "B"] })}.`,
    { variable: name },
  );
}

/** The dimensions of a request: first its variables, in order, and then whatever else may be added up. */
export function findDimensions(
  axes: readonly Axis[],
  request: Request,
  picks: readonly Alternatives[],
): Dimension[] {
  const bands = new Map(axes.map((axis) => [axis, bandsOf(axis)]));
  const ages = ageAxes(bands);
  const wanted = request.variables.map((given) => {
    const variable = withOwnLevels(given, axes, ages);
    const ranged = rangeAxesFor(variable, bands, ages);
    if (ranged.length > 0) return rangeDimension(ranged, bands, ages.includes(ranged[0]), variable);
    return sexDimension(axes, variable) ?? labelDimension(axes, variable);
  });
  const named = [...wanted, ...picks.filter(({ length }) => length > 1).map(pickedDimension)];
  const others = [sexDimension(axes), ages.length > 0 ? rangeDimension(ages, bands, true) : undefined];
  // A label such as "Men 18-24" may serve one dimension for its sex and another for its age.
  const isFree = (other: Dimension): boolean =>
    named
      .filter(({ inWords, ranged }) => !inWords || ranged === other.ranged)
      .every(({ categoryOf }) => ![...other.categoryOf.keys()].some((label) => categoryOf.has(label)));
  return [...named, ...others.filter((other) => other !== undefined).filter(isFree)];
}
