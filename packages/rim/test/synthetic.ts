import fc from "fast-check";
import { sharesOf, sum } from "./helpers.js";

/** Uniform numbers from a seed, by a multiplicative congruential generator. */
export function uniform(seed) {
  let state = ((Math.imul(seed, 0x9e3779b1) >>> 1) % 2147483646) + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export const sources = fc.noBias(fc.nat()).map((seed) => ({ seed, start: () => uniform(seed) }));

export const between = (next, low, high) => low + Math.floor(next() * (high - low + 1));

/** Synthetic answers with sparse cells, where some variables nearly repeat the one before. */
export function answers(next, rows, variables) {
  const table = {};
  for (let v = 0; v < variables; v++) {
    const size = between(next, 2, 5);
    const repeats = v > 0 && next() < 0.3;
    table[`v${v}`] = Array.from({ length: rows }, (_, i) =>
      repeats && next() < 0.93 ? table[`v${v - 1}`][i] : `L${Math.floor(next() ** 1.5 * size)}`,
    );
  }
  return table;
}

/** The targets that some weights meet. */
export function targetsOf(table, names, weights, keep?) {
  return Object.fromEntries(names.map((name) => [name, sharesOf(table[name], weights, keep)]));
}

export function withMeanOne(weights) {
  const mean = sum(weights) / weights.length;
  return weights.map((weight) => weight / mean);
}

/** A synthetic survey with some mix of options, and `witness`, weights that prove its targets can be met. */
export function solvableSurvey(next) {
  const rows = between(next, 8, 120);
  const each = (make) => Array.from({ length: rows }, (_, i) => make(i));
  const table: Record<string, unknown[]> = answers(next, rows, between(next, 1, 4));
  const names = Object.keys(table);
  const options: Record<string, unknown> = {};

  const home = next() < 0.3 ? each(() => between(next, 0, rows >> 1)) : undefined;
  const draws = each(() => Math.exp(1.5 * next()));
  const witness = withMeanOne(each((i) => draws[home ? home[i] : i]));
  if (home) [table.home, options.household] = [home, "home"];
  if (next() < 0.5) [table.base, options.baseWeight] = [each(() => 10 + 30 * next()), "base"];
  if (next() < 0.6)
    options.bounds = [Math.min(...witness) * (next() < 0.3 ? 0 : 0.99), Math.max(...witness) * 1.01];
  if (next() < 0.25) options.method = "linear";

  const scheme: Record<string, unknown> = { version: 1, targets: targetsOf(table, names, witness) };
  if (next() < 0.35) {
    table.zone = each((i) => (i % 2 ? "North" : "South"));
    const segments = ["North", "South"].map((zone) => [
      zone,
      targetsOf(table, names, witness, (i) => table.zone[i] === zone),
    ]);
    scheme.targets = {
      segment_by: "zone",
      segment_targets: sharesOf(table.zone, witness),
      segments: Object.fromEntries(segments),
    };
  }
  if (next() < 0.35) {
    const income = (table.income = each(() => 1e6 + between(next, 0, 50)));
    scheme.means = { income: 1e6 + sum(each((i) => witness[i] * (income[i] - 1e6))) / rows };
  }
  return { table, names, scheme, options, witness };
}

/** A small synthetic problem that may or may not be solvable: often only just, and sometimes only with zeros. */
export function doubtfulSurvey(next) {
  const rows = 4 + Math.floor(next() ** 2 * 80);
  const table = answers(next, rows, between(next, 1, 5));
  const kind = next();
  const weights = Array.from({ length: rows }, (_, i) =>
    kind < 0.25 && i > 0 && next() < 0.4 ? 0 : Math.exp(1.5 * next()),
  );
  const scheme = targetsOf(table, Object.keys(table), weights);
  for (const shares of Object.values<Record<string, number>>(scheme)) {
    if (kind > 0.6) for (const level in shares) shares[level] *= Math.exp(0.5 * next());
    const total = sum(Object.values(shares));
    for (const level in shares) shares[level] /= total;
  }
  const bounds = next() < 0.25 ? undefined : [next() < 0.3 ? 0 : 0.8 * next(), 1.1 + 1.5 * next()];
  return { table, scheme, bounds };
}
