import type { MarginLayout, StreamVariable } from "../targets.js";
import { withRoom } from "./with-room.js";
import { addLine, addLookups, sumByCode, sumOfValues } from "./cell-passes.js";

/** Variables are combined up to this many combinations, so that a pass over the cells serves several. */
const LARGEST_PACK = 24;

/** Several categorical variables crossed into one, so that one pass over the cells serves them all. */
interface VariablePack {
  readonly variables: number[];
  /** For each of those variables, each combination's column. */
  readonly columns: Int32Array[];
  /** Scratch space, with an entry for each combination. */
  readonly table: Float64Array;
  /** Each cell's combination. */
  codes: Int32Array;
}

function makePack(members: number[], variables: readonly StreamVariable[]): VariablePack {
  const size = members.reduce((product, v) => product * variables[v].levels.length, 1);
  let stride = size;
  const columns = members.map((v) => {
    const { start, levels } = variables[v];
    stride /= levels.length;
    return Int32Array.from(
      { length: size },
      (_, code) => start + (Math.floor(code / stride) % levels.length),
    );
  });
  return { variables: members, columns, table: new Float64Array(size), codes: new Int32Array() };
}

function makePacks(variables: readonly StreamVariable[]): VariablePack[] {
  const lists: number[][] = [];
  let size = Infinity;
  variables.forEach(({ levels }, v) => {
    if (levels.length === 0) return;
    if (size * levels.length > LARGEST_PACK) {
      lists.push([]);
      size = 1;
    }
    size *= levels.length;
    lists[lists.length - 1].push(v);
  });
  return lists.map((members) => makePack(members, variables));
}

/** The answers of a growing list of cells, laid out for the two passes of a step: totals, and gradients. */
export class CellFeatures {
  size = 0;
  readonly #variables: readonly StreamVariable[];
  readonly #goals: Float64Array;
  readonly #packs: VariablePack[];
  readonly #means: { readonly variable: number; readonly column: number; values: Float64Array }[];
  /** What a row in each column adds to the gradient. */
  readonly #terms: Float64Array;

  constructor(layout: MarginLayout) {
    this.#variables = layout.variables;
    this.#goals = layout.goals;
    this.#packs = makePacks(layout.variables);
    this.#means = layout.variables.flatMap(({ kind, start }, variable) =>
      kind === "mean" ? { variable, column: start, values: new Float64Array() } : [],
    );
    this.#terms = new Float64Array(layout.goals.length);
  }

  /** Adds a cell, and returns its number. */
  add(answers: ArrayLike<number>): number {
    const variables = this.#variables;
    const cell = this.size++;
    for (const pack of this.#packs) {
      pack.codes = withRoom(pack.codes, cell);
      pack.codes[cell] = pack.variables.reduce(
        (code, v) => code * variables[v].levels.length + answers[v],
        0,
      );
    }
    for (const mean of this.#means) {
      mean.values = withRoom(mean.values, cell);
      mean.values[cell] = answers[mean.variable];
    }
    return cell;
  }

  answersOf(cell: number): number[] {
    const variables = this.#variables;
    const answers = variables.map(() => 0);
    for (const pack of this.#packs) {
      pack.variables.forEach((v, k) => (answers[v] = pack.columns[k][pack.codes[cell]] - variables[v].start));
    }
    for (const { variable, values } of this.#means) answers[variable] = values[cell];
    return answers;
  }

  /** Writes each column's total under the cells' weights, and returns the sum of the weights. */
  totals(weights: Float64Array, out: Float64Array): number {
    let total = 0;
    for (let j = 0; j < out.length; j++) out[j] = 0;
    for (const pack of this.#packs) {
      const { columns, table } = pack;
      total = sumByCode(pack, weights, this.size);
      for (const column of columns) for (let k = 0; k < table.length; k++) out[column[k]] += table[k];
    }
    for (const { column, values } of this.#means)
      [total, out[column]] = sumOfValues(values, weights, this.size);
    return total;
  }

  /** Writes the gradient of the loss for a row of each cell, `sum_j 2 (m_j - t_j)(x_j - m_j) / W`. */
  gradients(margins: Float64Array, totalWeight: number, out: Float64Array): void {
    const terms = this.#columnTerms(margins, totalWeight);
    let passes = 0;
    for (const pack of this.#packs) {
      const { columns, table } = pack;
      for (let k = 0; k < table.length; k++) table[k] = 0;
      for (const column of columns) for (let k = 0; k < table.length; k++) table[k] += terms[column[k]];
      addLookups(pack, out, this.size, passes++ === 0);
    }
    for (const { column, values } of this.#means) {
      addLine(values, [terms[column], margins[column]], out, this.size, passes++ === 0);
    }
  }

  #columnTerms(margins: Float64Array, totalWeight: number): Float64Array {
    const goals = this.#goals;
    const terms = this.#terms;
    for (const { kind, start, levels } of this.#variables) {
      for (let j = start; j < start + (levels.length || 1); j++)
        terms[j] = (2 * (margins[j] - goals[j])) / totalWeight;
      if (kind === "proportion") terms[start] = 0;
      let centre = 0;
      for (let j = start; j < start + levels.length; j++) centre += terms[j] * margins[j];
      for (let j = start; j < start + levels.length; j++) terms[j] -= centre;
    }
    return terms;
  }
}
