import { type Issue, WeightingError } from "@w/core";
import { countOf, issue, listOf, quote, sum, throwIfErrors } from "@w/core/internal";
import { type Facts, pathText } from "../facts.js";
import type { Pages } from "../layout/read-pages.js";
import type { Request } from "../request.js";
import { type SourceCell, type TargetSource, cellsText } from "../sources.js";
import { cubeOf } from "./cube.js";
import { figureReader, isDash } from "./figures.js";
import { findDimensions } from "./find-dimensions.js";
import type { Addend } from "./gather.js";
import { mixedFigures } from "./mixed-figures.js";
import { askWhichPart, findPicks, isSection, pickedFacts } from "./picks.js";
import type { Selection } from "./selection.js";
import { type MarginSums, sumMargin } from "./sum-margin.js";

/** The targets that were asked for, and any warnings about them. */
export interface SummedTargets {
  readonly sources: readonly TargetSource[];
  readonly issues: readonly Issue[];
}

/** How far apart rounding may leave the totals of two margins that count the same people. */
const ROUNDING = 0.002;

/** Smaller figures may add up by chance. */
const LEAST_TOTAL = 1000;

const tidy = (value: number): number => Number(value.toPrecision(14));

function sourceCell({ cube, figure }: Selection, { fact, factor }: Addend): SourceCell {
  // A column with one label throughout says nothing about which figures were taken.
  const labels = cube.axes
    .filter(({ axis }) => axis.paths.length > 2)
    .flatMap(({ axis, code }) => axis.paths[code(fact)].map(({ text }) => text));
  return {
    ...cube.facts.address(fact),
    labels: [...new Set(labels)].filter(Boolean),
    value: figure(fact),
    factor,
  };
}

function warningsOf(
  { cube, unit }: Selection,
  { name, levels, summed }: MarginSums,
  picked: Int32Array,
): Issue[] {
  const { facts } = cube;
  const terms = levels.flatMap((level) => level.terms);
  const where = (own: readonly Addend[]): string =>
    cellsText(
      own.map(({ fact }) => facts.address(fact)),
      unit,
    );
  const split = terms.filter(({ factor }) => Math.abs(factor) !== 1);
  const bands = cube.dimensions.flatMap(({ ranged, categories }, d) =>
    ranged ? split.map(({ fact }) => categories[cube.categoryIn(cube.keyOf(fact), d)].text) : [],
  );
  const lastAges = cube.dimensions.flatMap(({ levels: wanted, categories }, d) => {
    const used = terms
      .map(({ fact }) => categories[cube.categoryIn(cube.keyOf(fact), d)])
      .filter(({ span }) => span);
    const last = used.toSorted((a, b) => (a.span?.below ?? 0) - (b.span?.below ?? 0) || 0).at(-1);
    const isOpen = wanted.some(({ extent }) => extent.spans?.some(({ below }) => below === Infinity));
    return isOpen && last?.span && last.span.below < Infinity ? [last.text] : [];
  });
  const dashes = terms.filter(({ fact }) => isDash(facts, fact));
  const strays = cube.axes
    .filter(({ axis }) => summed.some(({ axes }) => axes.includes(axis)))
    .flatMap(({ axis, code, stray, readings }) =>
      [...new Set(picked.map(code))]
        .filter((k) => stray[k] && readings[k].measure === "count")
        .map((k) => pathText(axis.paths[k])),
    );
  const warn = (type: string, found: readonly unknown[], details: () => string): Issue[] =>
    found.length > 0 ? [issue("warning", type, details(), { variable: name })] : [];
  return [
    ...warn(
      "prorated",
      split,
      () =>
        `The people in ${listOf([...new Set(bands)].filter(Boolean).map(quote))} are taken to be spread evenly by year, so these targets are approximate.`,
    ),
    ...warn(
      "open-band",
      lastAges,
      () => `The table's last age, ${quote(lastAges[0])}, is taken to include everybody older.`,
    ),
    ...warn("dash-as-zero", dashes, () => `The dash in ${where(dashes)} is read as 0.`),
    ...warn(
      "unread-label",
      strays,
      () =>
        `The table has no total, so its ${listOf(summed.map((each) => (each.ranged ? "ages" : "sexes")))} are added up. ${listOf(strays.map(quote))} could not be read as one of those, and is left out.`,
    ),
  ];
}

/** Warns where two margins do not count the same people. */
function differentPeople(margins: readonly MarginSums[], sources: readonly TargetSource[]): Issue[] {
  const totals = margins.map(({ name }) =>
    tidy(sum(sources.filter(({ variable }) => variable === name).map(({ value }) => value))),
  );
  const least = totals.indexOf(Math.min(...totals));
  const text = (k: number): string =>
    `${countOf(totals[k], "", "").trim()}${margins[k].measure === "share" ? "%" : ""}`;
  return margins.flatMap(({ name, measure }, k) => {
    const areWhole = measure !== margins[least].measure && Math.abs(totals[least] - 100) < 1;
    if (totals[k] - totals[least] <= (measure === "share" ? 1 : ROUNDING * totals[k]) || areWhole) return [];
    const details = `These targets add up to ${text(k)}, but those of ${quote(margins[least].name)} to ${text(least)}. The table does not give this variable for just those people, so the two describe different populations. If that matters, use a table that crosses them.`;
    return [issue("warning", "different-populations", details, { variable: name })];
  });
}

/** Warns of a wanted level that is the exact sum of all the others, or of those next to it, and so is probably their total. */
function totalsAmong({ name, levels }: MarginSums, sources: readonly TargetSource[]): Issue[] {
  const own = sources.filter(({ variable }) => variable === name);
  const all = sum(own.map(({ value }) => value));
  if (levels.length < 3 || all <= LEAST_TOTAL) return [];
  const warning = (total: TargetSource, parts: string): Issue[] => {
    const details = `${quote(total.level)} is the sum of ${parts}. If it is their total, leave it out.`;
    return [issue("warning", "target-total", details, { variable: name })];
  };
  const total = own.find(({ value }) => 2 * value === all);
  if (total) return warning(total, "the other levels");
  for (const [k, level] of own.entries()) {
    // Round figures add up by chance too.
    if (level.value <= LEAST_TOTAL || level.value % 100 === 0) continue;
    for (const step of [1, -1]) {
      const parts: TargetSource[] = [];
      let left = level.value;
      for (let j = k + step; left > 0 && j >= 0 && j < own.length; j += step) {
        parts.push(own[j]);
        left -= own[j].value;
      }
      if (left === 0 && parts.length > 1)
        return warning(level, listOf(parts.map((part) => quote(part.level))));
    }
  }
  return [];
}

/** Warns where every level comes to 100, as it does where unmarked figures are percentages of each row or column. */
function hundredEach({ name, levels }: MarginSums, sources: readonly TargetSource[]): Issue[] {
  const own = sources.filter(({ variable }) => variable === name);
  if (levels.length < 2 || own.some(({ value }) => Math.abs(value - 100) > 1)) return [];
  const details =
    "Every level comes to about 100. If the figures are percentages of each level, they do not say how large the levels are: use a table of counts.";
  return [issue("warning", "target-total", details, { variable: name })];
}

/** Selects and sums a table's facts. Throws with every question that the user must answer first. */
export function sumTable(facts: Facts, request: Request, { unit, delimiter }: Pages): SummedTargets {
  const all = new Int32Array(facts.rows.length).map((_, fact) => fact);
  const picks = findPicks(facts, request);
  const dimensions = findDimensions(facts.axes, request, picks);
  throwIfErrors(picks.flat().flatMap((pick) => askWhichPart(facts, all, pick, request)));
  const picked = pickedFacts(facts, all, picks);
  const labels = new Set(
    picks.flat().flatMap((pick) => [...pick.labels.values()].flatMap((own) => [...own])),
  );
  const cube = cubeOf(facts, dimensions, labels);
  const selection = { cube, figure: figureReader(facts, request.options.decimal, delimiter), request, unit };

  const errors = new Map<string, Issue>();
  const margins = request.margins.flatMap((margin) => {
    // The pick of a section holds only for the variables that are in it.
    const inSection =
      !picks.some(isSection) ||
      picked.some((fact) => margin.every((d) => cube.categoryIn(cube.keyOf(fact), d) > 0)) ||
      request.margins.length === 1;
    try {
      return [
        sumMargin(
          selection,
          inSection
            ? picked
            : pickedFacts(
                facts,
                all,
                picks.filter((each) => !isSection(each)),
              ),
          margin,
        ),
      ];
    } catch (error) {
      if (!(error instanceof WeightingError)) throw error;
      for (const each of error.issues) errors.set(each.details, each);
      return [];
    }
  });
  throwIfErrors([...errors.values()]);
  const mixed = mixedFigures(selection, margins);
  throwIfErrors(mixed);

  const sources = margins.flatMap(({ name, levels }) =>
    levels.map(({ name: level, terms }): TargetSource => {
      const cells = terms.map((term) => sourceCell(selection, term));
      return {
        variable: name,
        level,
        value: tidy(sum(cells.map(({ value, factor }) => value * factor))),
        cells,
      };
    }),
  );
  const added = picks
    .filter(({ length }) => length > 1)
    .map((group) =>
      issue(
        "warning",
        "picks-added",
        `The figures for ${listOf(group.map(({ text }) => quote(text)))} are added up. Check that none is a part of another.`,
      ),
    );
  return {
    sources,
    issues: [
      ...added,
      ...mixed,
      ...margins.flatMap((margin) => warningsOf(selection, margin, picked)),
      ...margins.flatMap((margin) => totalsAmong(margin, sources)),
      ...margins.flatMap((margin) => hundredEach(margin, sources)),
      ...(mixed.length > 0 ? [] : differentPeople(margins, sources)),
    ],
  };
}
