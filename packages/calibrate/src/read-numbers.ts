import type { Issue } from "@w/core";
import { countOf, isList, issue, quote } from "@w/core/internal";

/** Which numbers an argument may hold. */
export interface NumberRule {
  readonly wanted: string;
  /** Values from `least` to `most` are allowed. */
  readonly least: number;
  readonly most: number;
}

export const FINITE: NumberRule = {
  wanted: "a finite number",
  least: -Number.MAX_VALUE,
  most: Number.MAX_VALUE,
};
export const NOT_NEGATIVE: NumberRule = {
  wanted: "finite and not negative",
  least: 0,
  most: Number.MAX_VALUE,
};
export const POSITIVE: NumberRule = {
  wanted: "finite and above 0",
  least: Number.MIN_VALUE,
  most: Number.MAX_VALUE,
};

export function invalid(details: string): Issue {
  return issue("error", "invalid-argument", details);
}

/** A list as a `Float64Array`, without a copy if it is one. Anything but a number becomes `NaN`. */
export function asFloats(list: ArrayLike<unknown>): Float64Array {
  if (list instanceof Float64Array) return list;
  const values = new Float64Array(list.length);
  for (let i = 0; i < values.length; i++) {
    const value = list[i];
    values[i] = typeof value === "number" ? value : NaN;
  }
  return values;
}

/** An error for the first of `values` that breaks the rule, which `describe` names and shows as it was given. */
export function breaches(
  values: Float64Array,
  { wanted, least, most }: NumberRule,
  describe: (index: number) => [string, unknown],
): Issue[] {
  let [first, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] >= least && values[i] <= most) && count++ === 0) first = i;
  }
  if (count === 0) return [];
  const [name, given] = describe(first);
  const others = count > 1 ? ` The same goes for ${countOf(count - 1, "later value")}.` : "";
  return [invalid(`${name} is ${quote(given)}, but must be ${wanted}.${others}`)];
}

/** How long an argument must be, and why. */
export interface Length {
  readonly count: number;
  readonly of: "row" | "column";
}

/** Reads a list of numbers, adding what is wrong with it to `issues`. */
export function readNumbers(
  name: string,
  list: unknown,
  rule: NumberRule | undefined,
  length: Length | undefined,
  issues: Issue[],
): Float64Array {
  if (!isList(list)) {
    issues.push(invalid(`${name} must be a list of numbers, not ${quote(list)}.`));
    return new Float64Array();
  }
  if (length && list.length !== length.count) {
    issues.push(
      invalid(
        `${name} has ${countOf(list.length, "value")}, but Xs has ${countOf(length.count, length.of)}.`,
      ),
    );
  }
  const values = asFloats(list);
  if (rule) issues.push(...breaches(values, rule, (i) => [`${name}[${i}]`, list[i]]));
  return values;
}
