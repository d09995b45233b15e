import type { BannerColumn } from "@w/core";
import { type Factor, countOf, findCells, looseName, option, tabulate } from "@w/core/internal";
import type { IssueList } from "@w/schemes/internal";
import { type Question, isMulti, readQuestion } from "../request/question.js";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { withOrder } from "./table-levels.js";

/** The most levels of one banner variable. Every pair of them is tested. */
const MOST_LEVELS = 100;
/** Variables share a layer while it has at least this many rows for each code. */
const ROWS_A_CODE = 100;

/** A code for each row, and the slots that the rows of each code are counted in. */
export interface Layer extends Factor {
  readonly slotsOf: readonly (readonly number[])[];
}

/** Two columns of one banner variable. Where a row can be in both, the slot `overlap` counts those rows. */
export interface Pair {
  readonly a: number;
  readonly b: number;
  readonly overlap?: number;
}

/** The columns of every table. The first is the total. */
export interface Banner {
  readonly columns: readonly Pick<BannerColumn, "variable" | "level" | "letter">[];
  readonly pairs: readonly Pair[];
  /** The number of sums that a tabulation keeps: one for each column, and then one for each overlap. */
  readonly slots: number;
  /** Each slot is in just one layer. Variables with few levels share a layer, so that a row is counted fewer times. */
  readonly layers: readonly Layer[];
}

/** A, B, ..., Z, AA, AB and so on, from 0. */
function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** A question's levels as a layer: one for each row or, if it takes several answers, any number. */
export function levelLayer(question: Question): Layer {
  if (!isMulti(question)) {
    const { codes, size, levels } = question;
    return { codes, size, slotsOf: [...levels.map((_, level) => [level]), []] };
  }
  const { spelled, choices, levels } = question;
  const slotsOf = (spelled.multi?.ticks ?? []).map((ticks) =>
    [...new Set(ticks?.map((choice) => choices.levelOf[choice]))]
      .filter((level) => level < levels.length)
      .sort((a, b) => a - b),
  );
  return { codes: spelled.codes, size: spelled.size, slotsOf };
}

function joinLayers(layers: readonly Layer[], rows: number): Layer[] {
  const joined = [layers[0]];
  for (const next of layers.slice(1)) {
    const last = joined[joined.length - 1];
    const { size, ofRow, codes } = findCells([last, next], rows);
    if (size > Math.max(next.size, rows / ROWS_A_CODE)) joined.push(next);
    else {
      const slotsOf = Array.from(codes[0], (code, k) => [
        ...last.slotsOf[code],
        ...next.slotsOf[codes[1][k]],
      ]);
      joined[joined.length - 1] = { codes: ofRow, size, slotsOf };
    }
  }
  return joined;
}

function readVariable(sample: WeightedSample, name: string, issues: IssueList): Question | undefined {
  const question = readQuestion(sample, name, issues);
  if (!question || question.levels.length <= MOST_LEVELS) return question;
  const details = `This variable has ${countOf(question.levels.length, "level")}, and one in the ${option("banner")} may have ${MOST_LEVELS}. Put its values into bands, with "derive" in a spec or a scheme.`;
  issues.error("limit", details, { variable: name });
  return undefined;
}

/** Reads the banner's variables. A level with nobody `inside` gets no column. */
export function readBanner(
  sample: WeightedSample,
  names: readonly string[],
  orderOf: (name: string) => readonly string[] | undefined,
  inside: Uint8Array,
  issues: IssueList,
): Banner {
  const { rows } = sample.view;
  const people = sample.weights.map((weight, row) => Number(inside[row] === 1 && weight !== 0));
  const columns: Banner["columns"][number][] = [{}];
  const variables = names.flatMap((name, k) => {
    if (names.slice(0, k).some((other) => looseName(other) === looseName(name)))
      issues.error("invalid-option", `It is in the ${option("banner")} twice. Name it once.`, {
        variable: name,
      });
    const question = readVariable(sample, name, issues);
    if (!question) return [];
    const layer = levelLayer(question);
    const [counts] = tabulate([layer], people);
    const held = new Set(layer.slotsOf.flatMap((levels, code) => (counts[code] > 0 ? levels : [])));
    if (held.size === 0)
      issues.error("empty-domain", "Nobody has an answer, so this variable makes no columns.", {
        variable: name,
      });
    const columnOf = question.levels.map((): number[] => []);
    for (const place of withOrder(question, [...question.levels.keys()], orderOf(name) ?? [], issues)) {
      if (!held.has(place)) continue;
      columnOf[place].push(columns.length);
      columns.push({ variable: name, level: question.levels[place], letter: letterOf(columns.length - 1) });
    }
    return { layer, columnOf, overlaps: isMulti(question) };
  });

  const pairs: Pair[] = [];
  let slots = columns.length;
  const layers = variables.map(({ layer, columnOf, overlaps }): Layer => {
    const pairsAmong = (list: readonly number[]): Pair[] =>
      list.flatMap((a, k) => list.slice(k + 1).map((b) => ({ a, b })));
    const overlapOf = new Map<number, number>();
    for (const { a, b } of pairsAmong(columnOf.flat().sort((a, b) => a - b))) {
      if (overlaps) overlapOf.set(a * columns.length + b, slots);
      pairs.push({ a, b, overlap: overlaps ? slots++ : undefined });
    }
    const slotsOf = layer.slotsOf.map((levels) => {
      const own = levels.flatMap((level) => columnOf[level]).sort((a, b) => a - b);
      return [...own, ...pairsAmong(own).flatMap(({ a, b }) => overlapOf.get(a * columns.length + b) ?? [])];
    });
    return { ...layer, slotsOf };
  });
  const total = { codes: new Uint8Array(rows), size: 1, slotsOf: [[0]] };
  return { columns, pairs, slots, layers: joinLayers([total, ...layers], rows) };
}
