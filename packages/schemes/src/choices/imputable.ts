import { type Factor, arrayOf } from "@w/core/internal";
import { STRAY } from "../bind/assign-levels.js";
import { looseLevel } from "../bind/find-named-levels.js";
import type { CountedVariable } from "../bind/count-variables.js";
import type { MatchedTable } from "../bind/match-table.js";
import type { Variable } from "../bind/variable.js";
import { UNKNOWN, bandsOf } from "./hot-deck.js";

/** A column's answers, on the cells of a matched table. A cross has one for each of its parts. */
export interface Imputable {
  readonly name: string;
  readonly isMean: boolean;
  /** Each cell's answer, in codes that are equal where the answers are alike. */
  readonly answers: Factor & { readonly codes: Int32Array };
  /** 1 for each cell that needs an answer. */
  readonly lacks: Uint8Array;
  /** 1 for each cell whose answer has a target above 0, and so may be passed on. */
  readonly gives: Uint8Array;
}

function columnsOf(variable: Variable): Variable[] {
  return variable.parts ? variable.parts.flatMap(columnsOf) : [variable];
}

/** A variable's answers, with the spellings of one answer under one code. */
function answersOf({ codes, names, aside, multi }: Variable): Imputable["answers"] {
  const known = new Map<string, number>();
  const map = names.map((name, code) => {
    if (name === undefined || aside.get(code) === "unbanded") return UNKNOWN;
    const key = multi ? String(multi.ticks[code]?.toSorted()) : looseLevel(name);
    if (!known.has(key)) known.set(key, known.size + 1);
    return known.get(key) ?? UNKNOWN;
  });
  return { codes: Int32Array.from(codes, (code) => map[code]), size: known.size + 1 };
}

/** The columns behind a table's targets, and the segments' column if it is named. They are in order of name. */
export function imputablesOf(matched: MatchedTable, segmentColumn?: Variable): Imputable[] {
  const { context, strata, countedVariables, means } = matched;
  const [{ size }, people] = [context.selection, arrayOf(context.selection.people)];
  const found = new Map<string, Imputable>();
  function imputable(name: string, isMean: boolean, answers: () => Imputable["answers"]): Imputable {
    const key = `${name} ${isMean}`;
    const [lacks, gives] = [new Uint8Array(size), new Uint8Array(size)];
    const each = found.get(key) ?? { name, isMean, answers: answers(), lacks, gives };
    found.set(key, each);
    return each;
  }
  /** `targetOf` gives a cell's target, `STRAY` where its answer has none, and `undefined` where it needs no answer. */
  function mark(variable: Variable, targetOf: (cell: number) => number | undefined): void {
    const targets = Array.from(people, (count, cell) => (count > 0 ? targetOf(cell) : undefined));
    for (const column of columnsOf(variable)) {
      const { answers, lacks, gives } = imputable(column.name, false, () => answersOf(column));
      // In a cross, the part at fault is one whose answer is in no combination that has a target.
      const isSound = new Uint8Array(answers.size);
      targets.forEach((target = STRAY, cell) => {
        if (target > 0) gives[cell] = 1;
        if (target !== STRAY && variable.parts) isSound[answers.codes[cell]] = 1;
      });
      targets.forEach((target, cell) => {
        if (target === STRAY && !isSound[answers.codes[cell]]) lacks[cell] = 1;
      });
    }
  }

  const hasWave = (cell: number): boolean => strata.outer[strata.codes[cell]] < strata.waves.length;
  const groupOf = (cell: number): number => strata.inner[strata.codes[cell]];
  if (segmentColumn) {
    mark(segmentColumn, (cell) => {
      const group = strata.groups.at(groupOf(cell));
      if (!hasWave(cell)) return undefined;
      return group ? (group.share ?? 1) : STRAY;
    });
  }
  function targetAt({ slots, levels, byGroup }: CountedVariable, cell: number): number | undefined {
    const [level, targets] = [levels[slots.codes[cell]], byGroup[groupOf(cell)]];
    return targets && (level === STRAY ? STRAY : targets.amounts[level]);
  }
  for (const counted of countedVariables) {
    const { variable, ofMean, choice } = counted;
    if (!ofMean && !choice) mark(variable, (cell) => targetAt(counted, cell));
    const question = choice?.index === 0 && context.variables.get(variable.name);
    if (!question) continue;
    // All of a question's ticks come from one donor, who may have none that is given a target of 0.
    const choices = countedVariables.filter((each) => each.choice?.of === choice.of);
    mark(question, (cell) => {
      const targets = choices.flatMap((each) => targetAt(each, cell) ?? []);
      return targets.length > 0 ? Math.min(...targets) : undefined;
    });
  }
  for (const { name, values } of means) {
    const { lacks, gives } = imputable(name, true, () => bandsOf(values, people));
    values.forEach((value, cell) => {
      if (people[cell] > 0 && hasWave(cell)) (Number.isNaN(value) ? lacks : gives)[cell] = 1;
    });
  }
  return [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each);
}
