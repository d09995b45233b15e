import type { Issue } from "@w/core";
import { countOf, isList, isRecord, quote } from "@w/core/internal";
import { FINITE, asFloats, breaches, invalid } from "./read-numbers.js";

/** The part of an ml-matrix `Matrix` that is read. */
interface MlMatrix {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

/** A matrix with a row for each unit: an array of rows, `{ columns }`, or an ml-matrix `Matrix`. */
export type MatrixInput =
  readonly ArrayLike<number>[] | { readonly columns: readonly ArrayLike<number>[] } | MlMatrix;

function isMlMatrix(value: unknown): value is MlMatrix {
  return isRecord(value) && typeof value.get === "function" && typeof value.columns === "number";
}

/** The lists, if they are all lists of one length. */
function rectangle(
  name: string,
  lists: readonly unknown[],
  issues: Issue[],
): readonly ArrayLike<unknown>[] | undefined {
  const [first] = lists;
  const at = lists.findIndex((list) => !isList(list) || !isList(first) || list.length !== first.length);
  if (at < 0) return lists as readonly ArrayLike<unknown>[];
  const odd = lists[at];
  const found =
    isList(odd) && isList(first)
      ? `has ${countOf(odd.length, "value")}, but ${name}[0] has ${first.length}`
      : `must be a list of numbers, not ${quote(odd)}`;
  issues.push(invalid(`${name}[${at}] ${found}.`));
  return undefined;
}

function transposed(
  height: number,
  width: number,
  at: (row: number, column: number) => unknown,
): Float64Array[] {
  const columns = Array.from({ length: width }, () => new Float64Array(height));
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      const value = at(i, j);
      columns[j][i] = typeof value === "number" ? value : NaN;
    }
  }
  return columns;
}

interface Read {
  readonly columns: Float64Array[];
  readonly describe: (row: number, column: number) => [string, unknown];
}

function read(name: string, matrix: unknown, issues: Issue[]): Read | undefined {
  if (isMlMatrix(matrix)) {
    const columns = transposed(matrix.rows, matrix.columns, (i, j) => matrix.get(i, j));
    return { columns, describe: (i, j) => [`${name}.get(${i}, ${j})`, matrix.get(i, j)] };
  }
  if (Array.isArray(matrix)) {
    const rows = rectangle(name, matrix, issues);
    const columns = rows && transposed(rows.length, rows.at(0)?.length ?? 0, (i, j) => rows[i][j]);
    return columns && { columns, describe: (i, j) => [`${name}[${i}][${j}]`, rows[i][j]] };
  }
  if (isRecord(matrix) && Array.isArray(matrix.columns)) {
    const lists = rectangle(`${name}.columns`, matrix.columns, issues);
    return (
      lists && {
        columns: lists.map(asFloats),
        describe: (i, j) => [`${name}.columns[${j}][${i}]`, lists[j][i]],
      }
    );
  }
  issues.push(
    invalid(`${name} must be an array of rows, { columns } or an ml-matrix Matrix, not ${quote(matrix)}.`),
  );
  return undefined;
}

/** A matrix's columns, or `undefined` if its shape is wrong. What is wrong with it is added to `issues`. */
export function readMatrix(name: string, matrix: unknown, issues: Issue[]): Float64Array[] | undefined {
  const found = read(name, matrix, issues);
  if (!found) return undefined;
  const { columns, describe } = found;
  if (columns.length === 0 || columns[0].length === 0) {
    issues.push(invalid(`${name} is empty: it needs at least one row and one column.`));
    return undefined;
  }
  issues.push(
    ...columns.flatMap((column, j) => breaches(column, FINITE, (i) => describe(i, j))).slice(0, 20),
  );
  return columns;
}
