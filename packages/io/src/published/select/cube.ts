// Places each fact: its category in each dimension, and on each axis whatever else its labels say.
import { quote, refusal } from "@w/core/internal";
import { type Axis, type Facts, type Label, type Path, coderOf } from "../facts.js";
import { type FigureKind, readLabel } from "../label.js";
import type { Dimension } from "./dimension.js";

/** What a path says, once the labels of dimensions and picks are set aside. */
export interface PathReading {
  readonly categories: readonly number[];
  /** The labels that narrow down whom a figure counts, such as a place or a year. A total has none. */
  readonly qualifiers: readonly string[];
  readonly measure: FigureKind;
}

export interface ReadAxis {
  readonly axis: Axis;
  readonly code: (fact: number) => number;
  readonly readings: readonly PathReading[];
  /** Whether each path is another category of a dimension on this axis, which nobody asked for or we cannot read. */
  readonly stray: readonly boolean[];
}

export interface Cube {
  readonly facts: Facts;
  readonly dimensions: readonly Dimension[];
  readonly axes: readonly ReadAxis[];
  /** What one step in each dimension adds to a key. */
  readonly strides: readonly number[];
  /** A number for all of a fact's categories. */
  keyOf(fact: number): number;
  categoryIn(key: number, dimension: number): number;
}

function readPath(
  path: Path,
  axis: Axis,
  dimensions: readonly Dimension[],
  picked: ReadonlySet<Label>,
): PathReading {
  const categories = dimensions.map(() => 0);
  const qualifiers: string[] = [];
  let measure: FigureKind = "count";
  for (const label of path) {
    const reading = readLabel(label.text, axis.title);
    const owners = dimensions.filter(({ categoryOf }) => categoryOf.has(label));
    for (const owner of owners) {
      const [d, category] = [dimensions.indexOf(owner), owner.categoryOf.get(label) ?? 0];
      if (!owner.inWords && categories[d] > 0 && categories[d] !== category) {
        const details = `${quote(label.text)} is a part of ${quote(owner.categories[categories[d]].text)}, so its people would be counted twice. Leave one of them out.`;
        throw refusal("overlapping-levels", details, {
          variable: owner.role === "wanted" ? owner.name : null,
        });
      }
      categories[d] = category;
    }
    const named = owners.some(({ inWords }) => !inWords);
    if (measure !== "statistic" && reading.measure !== "count" && !named) measure = reading.measure;
    if (named || picked.has(label)) continue;
    // Of "Married men" there remains "married", but a sex or a range that is in no dimension remains whole.
    const hasOwner = (ranged: boolean): boolean => owners.some((owner) => owner.ranged === ranged);
    const unread =
      (reading.range !== undefined && !hasOwner(true)) || (reading.sex !== undefined && !hasOwner(false));
    const rest = unread ? label.text : owners.length > 0 && reading.sex === undefined ? "" : reading.rest;
    if (rest !== "") qualifiers.push(rest);
  }
  return { categories, qualifiers, measure };
}

function readAxis(
  facts: Facts,
  axis: Axis,
  dimensions: readonly Dimension[],
  picked: ReadonlySet<Label>,
): ReadAxis {
  const readings = axis.paths.map((path) => readPath(path, axis, dimensions, picked));
  const isPlaced = ({ categories }: PathReading): boolean => categories.some((category) => category > 0);
  const usual = new Set(readings.filter(isPlaced).flatMap(({ qualifiers }) => qualifiers));
  const hosts = readings.some(isPlaced);
  const stray = readings.map(
    (each) => hosts && !isPlaced(each) && each.qualifiers.some((text) => !usual.has(text)),
  );
  return { axis, code: coderOf(facts, axis), readings, stray };
}

export function cubeOf(facts: Facts, dimensions: readonly Dimension[], picked: ReadonlySet<Label>): Cube {
  const axes = facts.axes.map((axis) => readAxis(facts, axis, dimensions, picked));
  let size = 1;
  const strides = dimensions.map(({ categories }) => (size *= categories.length) / categories.length);
  if (size > Number.MAX_SAFE_INTEGER)
    throw refusal("limit", "There are too many wanted variables for one table. Ask for some at a time.");
  const hosts = dimensions.map((dimension) => axes.filter(({ axis }) => dimension.axes.includes(axis)));
  return {
    facts,
    dimensions,
    axes,
    strides,
    keyOf(fact) {
      let key = 0;
      for (let d = 0; d < hosts.length; d++) {
        let category = 0;
        for (const { readings, code } of hosts[d]) category ||= readings[code(fact)].categories[d];
        key += category * strides[d];
      }
      return key;
    },
    categoryIn: (key, d) => Math.floor(key / strides[d]) % dimensions[d].categories.length,
  };
}

/** The facts of each key. */
export function byKey(cube: Cube, among: Int32Array): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const fact of among) {
    const key = cube.keyOf(fact);
    const group = groups.get(key);
    if (group) group.push(fact);
    else groups.set(key, [fact]);
  }
  return groups;
}
