// Each figure of a sum has been chosen by its categories alone. These checks are of whatever else its labels say.
import type { Issue } from "@w/core";
import { issue, listOf, option, quote } from "@w/core/internal";
import { type Axis, type Path, pathText } from "../facts.js";
import { pickQuestion } from "../question.js";
import { cellsText } from "../sources.js";
import { namesPlaces, quantityIn, unitIn } from "../subject.js";
import { yearIn } from "../words.js";
import type { ReadAxis } from "./cube.js";
import { axisName, isOfTime } from "./find-label.js";
import type { Selection } from "./selection.js";
import type { MarginSums } from "./sum-margin.js";

const factsOf = ({ levels }: MarginSums): number[] =>
  levels.flatMap(({ terms }) => terms.map(({ fact }) => fact));

/** The first fact for each different value, leaving out those that have none. */
function firstOfEach<T>(facts: readonly number[], valueOf: (fact: number) => T | undefined): Map<T, number> {
  const firsts = new Map<T, number>();
  for (const fact of facts) {
    const value = valueOf(fact);
    if (value !== undefined && !firsts.has(value)) firsts.set(value, fact);
  }
  return firsts;
}

/** The different units that an axis gives some facts, each with a fact that is in it. */
function unitsOn(
  { cube }: Selection,
  { axis, code }: ReadAxis,
  facts: readonly number[],
): Map<string, number> {
  // Among wanted levels, "Households" and "1000" are answers.
  const levels = cube.dimensions.filter(({ inWords, ranged }) => !inWords || ranged);
  const unitOf = (path: Path): string | undefined => {
    const units = path
      .filter((label) => label.text.endsWith(")") || !levels.some(({ categoryOf }) => categoryOf.has(label)))
      .flatMap(({ text, aliases = [] }) => unitIn(axis.place === "the titles" ? aliases[0] : text) ?? []);
    // A title that is silent about units may be under one that is not.
    return units.findLast(Boolean) ?? (axis.place === "the titles" || path.length === 0 ? units.at(0) : "");
  };
  const paths = [...firstOfEach(facts, code).values()];
  return firstOfEach(paths, (fact) => unitOf(axis.paths[code(fact)]));
}

function mixedUnits(selection: Selection, margins: readonly MarginSums[]): Issue[] {
  const { cube, unit } = selection;
  const describe = (units: ReadonlyMap<string, number>): string =>
    listOf(
      Array.from(
        units,
        ([name, fact]) => `${name || "people"} (${cellsText([cube.facts.address(fact)], unit)})`,
      ),
    );
  return cube.axes.flatMap((each) => {
    const errors = margins.flatMap((margin) => {
      const units = unitsOn(selection, each, factsOf(margin));
      if (units.size < 2) return [];
      const details = `These targets would mix figures in different units: ${describe(units)}. Use a table that has them all in one unit.`;
      return [issue("error", "mixed-figures", details, { variable: margin.name })];
    });
    if (errors.length > 0) return errors.slice(0, 1);
    const units = unitsOn(selection, each, margins.flatMap(factsOf));
    if (units.size < 2) return [];
    const details = `The variables are in different units: ${describe(units)}. Check that each counts what your survey's rows stand for.`;
    return [issue("warning", "mixed-figures", details)];
  });
}

/** Facts that an axis tells apart. A country may change with the wanted region, but not with the age or the sex. */
function differingOn({ cube }: Selection, { readings, code }: ReadAxis, facts: readonly number[]): number[] {
  const groups = new Map<string, number[]>();
  for (const fact of facts) {
    const key = cube.keyOf(fact);
    const name = cube.dimensions.map(({ inWords }, d) => (inWords ? 0 : cube.categoryIn(key, d))).join();
    if (groups.get(name)?.push(fact) === undefined) groups.set(name, [fact]);
  }
  const differing = Array.from(groups.values(), (group) => [
    ...firstOfEach(group, (fact) => readings[code(fact)].qualifiers.join() || undefined).values(),
  ]);
  return differing.find(({ length }) => length > 1) ?? [];
}

function mixedPeople(selection: Selection, margins: readonly MarginSums[]): Issue[] {
  const { cube, request } = selection;
  const others = cube.axes.filter(({ axis }) => !cube.dimensions.some(({ axes }) => axes.includes(axis)));
  return others.flatMap((each) => {
    const { axis, code, readings } = each;
    const labelsOf = (facts: readonly number[]): string[] =>
      facts.map((fact) => pathText(axis.paths[code(fact)]));
    const where = axis.title ? quote(axis.title) : axis.place;
    const within = margins.map((margin) => labelsOf(differingOn(selection, each, factsOf(margin))));
    if (namesPlaces(axis.title) || isOfTime(axis)) {
      const single = margins.flatMap((margin) => {
        const own = firstOfEach(factsOf(margin), (fact) => readings[code(fact)].qualifiers.join());
        return own.size === 1 && !own.has("") ? [...own.values()] : [];
      });
      const labels = within.find(({ length }) => length > 0) ?? [...new Set(labelsOf(single))];
      const lead = `These targets would mix the figures of more than one ${where}`;
      return labels.length > 1 ? [pickQuestion(request, lead, labels)] : [];
    }
    // Codes and serial numbers differ from row to row, and say nothing of who is counted.
    const isName = (text: string): boolean => /^\D*\p{L}{3}\D*$/u.test(text) || yearIn(text) === text;
    const labels = within.find((own) => own.length > 0 && own.every(isName));
    if (!labels) return [];
    const details = `The figures come from more than one label in ${where}: ${listOf(labels.map(quote))}. If those are different places or populations, the targets are wrong: choose one with ${option("pick")}.`;
    return [issue("warning", "mixed-figures", details)];
  });
}

/** Stops ages being made of bands of income, and the like. Only a band's own column and parents are proof. */
function otherQuantities({ cube }: Selection, margins: readonly MarginSums[]): Issue[] {
  const facts = margins.flatMap(factsOf);
  return cube.dimensions.flatMap(({ name, role, ranged, axes: hosts }, d) => {
    const wanted = quantityIn(name);
    if (role !== "wanted" || !ranged || wanted === undefined) return [];
    const banded = facts.filter((fact) => cube.categoryIn(cube.keyOf(fact), d) > 0);
    const textsOn = (test: (axis: Axis) => boolean): string[] =>
      cube.axes
        .filter(({ axis }) => test(axis))
        .flatMap(({ axis, code }) => [
          axis.title,
          ...[...new Set(banded.map(code))]
            .flatMap((path) => axis.paths[path])
            .map(({ text, aliases = [""] }) => text || (aliases.at(0) ?? "")),
        ])
        .filter((text) => quantityIn(text) !== undefined);
    const own = textsOn((axis) => hosts.includes(axis));
    const texts = own.length > 0 ? own : textsOn(() => true);
    if (texts.length === 0 || texts.some((text) => quantityIn(text) === wanted)) return [];
    const details =
      own.length > 0
        ? `The table's bands are of something else: ${quote(own[0])}. Use a table that has this variable or, if these are the bands that you mean, call the variable ${quote(axisName(hosts[0]))}.`
        : `The table does not say what its bands are of, but it speaks of ${quote(texts[0])}. Check that they are bands of this variable.`;
    return [issue(own.length > 0 ? "error" : "warning", "other-quantity", details, { variable: name })];
  });
}

/** What shows, or suggests, that the figures in the sums do not belong together, or are not what was asked for. */
export function mixedFigures(selection: Selection, margins: readonly MarginSums[]): Issue[] {
  const units = mixedUnits(selection, margins);
  return [
    ...otherQuantities(selection, margins),
    ...(units.length > 0 ? units : mixedPeople(selection, margins)),
  ];
}
