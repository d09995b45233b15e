import { type Factor, findCells } from "@w/core/internal";
import { type Spellings, type Variable, plainVariable } from "../bind/variable.js";

/** The choices that an answer ticks, by their indexes; `undefined` where there is no answer. */
export type Ticks = readonly number[] | undefined;

/** One column of a question, with what each of its codes ticks. */
export interface TickedColumn extends Factor {
  readonly ticks: readonly Ticks[];
}

/** The choices of a question as the levels of a variable that has no rows, so that they match and merge as levels do. */
export function choiceList(name: string, names: Spellings, ordered: boolean): Variable {
  return { ...plainVariable(name, new Uint8Array(0), names), ordered };
}

/** The combinations of some columns that occur. One ticks all that its columns do, and is missing if all of them are. */
function combine(columns: readonly TickedColumn[]): TickedColumn {
  if (columns.length === 1) return columns[0];
  const { size, ofRow, codes } = findCells(columns, columns[0].codes.length);
  const ticks = Array.from({ length: size }, (_, code) => {
    let all: number[] | undefined;
    columns.forEach((column, c) => {
      const own = column.ticks[codes[c][code]];
      if (own) all ??= [];
      if (own?.length) all?.push(...own);
    });
    return all;
  });
  return { codes: ofRow, size, ticks };
}

/** A question that takes several answers. Each code is a combination of choices, and has a name unless it is missing. */
export function multiVariable(choices: Variable, columns: readonly TickedColumn[]): Variable {
  const { codes, ticks } = combine(columns);
  const names = ticks.map((each) => each && "answered");
  return { ...plainVariable(choices.name, codes, names), multi: { choices, ticks } };
}

/** The same question as an ordinary variable if nobody gave two answers, and otherwise as it is. */
export function singleIfPossible(variable: Variable): Variable {
  if (!variable.multi) return variable;
  const { choices, ticks } = variable.multi;
  if (ticks.some((each) => each?.some((choice) => choice !== each[0]))) return variable;
  const codeOf = ticks.map((each) => each?.at(0) ?? choices.size);
  const names = [...choices.names, undefined];
  return {
    ...choices,
    codes: Int32Array.from(variable.codes, (code) => codeOf[code]),
    size: names.length,
    names,
    labels: choices.labels === choices.names ? names : [...choices.labels, undefined],
  };
}

/** The codes of a question that tick any of some choices. */
export function codesTicking(ticks: readonly Ticks[], choices: readonly number[]): number[] {
  const wanted = new Set(choices);
  const isWanted = (choice: number): boolean => wanted.has(choice);
  const codes: number[] = [];
  for (let code = 0; code < ticks.length; code++) if (ticks[code]?.some(isWanted)) codes.push(code);
  return codes;
}
