// Narrows the facts that bear on a set of targets, wherever that needs no choice by the user.
import { factsWhere } from "../facts.js";
import { type FigureKind, readLabel } from "../label.js";
import { wordsOf } from "../words.js";
import { type Cube, type ReadAxis, byKey } from "./cube.js";
import type { Selection } from "./selection.js";
import { holdsParts } from "./totals.js";

/** The facts of one measure. */
interface Narrowed {
  readonly among: Int32Array;
  readonly measure: FigureKind;
}

/** The counts among some facts or, if there are none, the shares. */
function countsOrShares({ axes, facts }: Cube, among: Int32Array): Narrowed {
  const marked = axes.filter(({ readings }) => readings.some(({ measure }) => measure !== "count"));
  const has = (fact: number, measure: FigureKind): boolean =>
    marked.some(({ readings, code }) => readings[code(fact)].measure === measure);
  const usable = marked.length > 0 ? factsWhere(among, (fact) => !has(fact, "statistic")) : among;
  const counts = factsWhere(usable, (fact) => {
    const cell = facts.cell(fact);
    return !has(fact, "share") && !(typeof cell === "string" && cell.includes("%"));
  });
  if (counts.length === 0) return { among: usable, measure: "share" };
  // Where only the title speaks of percentages or medians, the figures are those if none is over 100.
  const titles = axes.flatMap(({ axis }) =>
    axis.paths.flat().flatMap(({ text, aliases = [] }) => (text === "" ? aliases : [])),
  );
  const isSmall = (fact: number): boolean =>
    !/^\D*(?!100\b)\d{3}|\d[., ]\d{3}\b/.test(String(facts.cell(fact)));
  const named = counts.every(isSmall) ? titles.map((title) => readLabel(title).measure) : [];
  if (named.includes("share")) return { among: counts, measure: "share" };
  return { among: named.includes("statistic") ? new Int32Array() : counts, measure: "count" };
}

/** The facts under a heading that is a variable's name, such as "RACE", if all its levels are there. */
function underOwnHeading(cube: Cube, among: Int32Array, d: number): Int32Array {
  const { axes, dimensions } = cube;
  const heading = wordsOf(dimensions[d].name).join(" ");
  const hosts = axes.filter(({ readings }) =>
    readings.some(({ qualifiers }) => qualifiers.includes(heading)),
  );
  if (hosts.length === 0) return among;
  const under = factsWhere(among, (fact) =>
    hosts.some(({ readings, code }) => readings[code(fact)].qualifiers.includes(heading)),
  );
  const categories = (facts: Int32Array): number =>
    new Set(Array.from(facts, (fact) => cube.categoryIn(cube.keyOf(fact), d))).size;
  return under.length > 0 && (dimensions[d].inWords || categories(under) === categories(among))
    ? under
    : among;
}

/**
 * The paths of an axis that are parts of others: those with all the qualifiers of another path, and more, for
 * the same categories. `wholly` is set if any is a part of a plain total, beside which all others are parts too.
 */
function partsOn(
  { axis, code, readings }: ReadAxis,
  groups: readonly number[][],
  wholly: boolean,
): (path: number) => boolean {
  const parts = new Set<string>();
  const names = readings.map(({ qualifiers }) => qualifiers.join("\n"));
  // A block that lacks a line of title is not for that reason the total of the others.
  const applies = (path: number): boolean => path > 0 || axis.along === "row";
  for (const group of groups) {
    const own = [...new Set(group.map(code))].filter(applies);
    const most = own.reduce((longest, path) => Math.max(longest, readings[path].qualifiers.length), 0);
    for (const whole of own.map((path) => readings[path].qualifiers).filter(({ length }) => length < most)) {
      if (whole.length === 0 && wholly) return (path) => names[path] !== "";
      for (const path of own) {
        const { qualifiers } = readings[path];
        if (qualifiers.length > whole.length && whole.every((text) => qualifiers.includes(text)))
          parts.add(names[path]);
      }
    }
  }
  return (path) => parts.has(names[path]);
}

/** Keeps the facts that have a category in each of a margin's dimensions, and takes the total of all else that has one. */
export function narrow({ cube, figure }: Selection, picked: Int32Array, margin: readonly number[]): Narrowed {
  const { axes, dimensions } = cube;
  const withStrays = axes.filter(({ stray }) => stray.includes(true));
  const relevant = factsWhere(picked, (fact) => {
    const key = cube.keyOf(fact);
    return (
      margin.every((d) => cube.categoryIn(key, d) > 0) &&
      !withStrays.some(({ stray, code }) => stray[code(fact)])
    );
  });
  const { among: measured, measure } = countsOrShares(cube, relevant);
  let among = margin.reduce((left, d) => underOwnHeading(cube, left, d), measured);
  for (const each of axes) {
    if (
      new Set(
        each.readings
          .slice(each.axis.along === "row" && each.axis.codes.includes(0) ? 0 : 1)
          .map(({ qualifiers }) => qualifiers.length),
      ).size < 2
    )
      continue;
    const holdsLevels = dimensions.some(({ inWords, axes: hosts }) => !inWords && hosts.includes(each.axis));
    const groups = [...byKey(cube, among).values()];
    if (measure === "count" && !holdsParts(each, groups, figure)) continue;
    const isPart = partsOn(each, groups, !holdsLevels);
    among = factsWhere(among, (fact) => !isPart(each.code(fact)));
  }
  return { among, measure };
}
