// The suite runs on DuckDB, or on the engine that vitest's `--mode` names.
import { WeightingError } from "@w/core";
import { rake } from "@w/rim";
import { afterAll, beforeAll, expect } from "vitest";
import { rakeSql } from "../src/index.js";

export const DIALECT = import.meta.env.MODE === "test" ? "duckdb" : import.meta.env.MODE;

export type Row = Record<string, unknown>;

/** Starts the engine for one file of tests. */
export function useEngine() {
  const engine = {};
  beforeAll(async () => void Object.assign(engine, await (await import(`./engines/${DIALECT}.js`)).start()));
  afterAll(() => engine.stop?.());
  return engine;
}

let tables = 0;

/** Puts rows in a new table, each with its index as `id`. */
export async function tableOf(engine, types, given: Row[], table = `table_${++tables}`) {
  const withId = { id: "integer", ...types };
  const rows = given.map((row, id) => ({ ...row, id }));
  await engine.load(table, withId, rows);
  return {
    rows,
    source: { dialect: DIALECT, table, query: engine.query },
    add: (more: Row[]) =>
      engine.load(
        table,
        withId,
        more.map((row, k) => ({ ...row, id: rows.length + k })),
      ),
  };
}

/** The weights that a weighting query gives, by `id`. */
export async function weightsOf({ query }, selectSql: string, column = "weights") {
  const rows = await query(`SELECT id, ${column} FROM (${selectSql}) AS weighted ORDER BY id`);
  return rows.map((row) => row[column]);
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  expect(actual.length).toBe(expected.length);
  const off = Array.from(expected).findIndex(
    (value, i) =>
      typeof actual[i] !== "number" ||
      !(Math.abs(actual[i] - value) <= tolerance * Math.max(Math.abs(value), 1e-3)),
  );
  expect(off, `${actual[off]} is not ${expected[off]}`).toBe(-1);
}

/** The kinds of issue, and where they lie. A database counts by band, so the values within one are never seen. */
const gist = (issues) =>
  new Set(
    issues
      .filter(({ details }) => !details.includes("counted in the band"))
      .map((each) => [each.severity, each.issueType, each.variable, each.group].join()),
  );

/** Rakes a table in the engine, and checks all that comes of it against `rake` on the same rows. */
export async function expectAsRake({ rows, source }, scheme, options = {}) {
  const expected = rake(rows, scheme, options);
  const result = await rakeSql(source, scheme, options);
  expectClose(await weightsOf(source, result.selectSql), expected.weights);
  const summarised = ({ summary: { respondents = {}, ...all } }) => [all, respondents].flatMap(Object.values);
  expectClose(summarised(result), summarised(expected));
  expect(result.verdict.status).toBe(expected.verdict.status);
  const names = ({ margins }) => margins.map((m) => [m.wave, m.group, m.variable, m.level, m.count]);
  const figures = ({ margins }) => margins.flatMap((m) => [m.unweighted, m.target, m.weighted]);
  expect(names(result)).toEqual(names(expected));
  expectClose(figures(result), figures(expected));
  expect(result.converged).toBe(expected.converged);
  expect(gist(result.issues)).toEqual(gist(expected.issues));
  return result;
}

export async function failureOf(attempt: () => unknown): Promise<WeightingError> {
  const error = await Promise.resolve()
    .then(attempt)
    .then(
      () => undefined,
      (thrown) => thrown,
    );
  expect(error).toBeInstanceOf(WeightingError);
  return error;
}

/** Numbers from 0 to 1, the same on every run. */
export function randomNumbers(seed: number) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
