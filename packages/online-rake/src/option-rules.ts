import type { Rule } from "@w/core/internal";

export const POSITIVE: Rule = [
  "a positive number",
  (x: unknown): boolean => typeof x === "number" && x > 0 && x < Infinity,
];
export const NOT_NEGATIVE: Rule = [
  "a number of at least 0",
  (x: unknown): boolean => x === 0 || POSITIVE[1](x),
];
export const COUNT: Rule = [
  "a whole number of at least 1",
  (x: unknown): boolean => Number.isSafeInteger(x) && POSITIVE[1](x),
];
export const CALLBACK: Rule = ["a function", (x: unknown): boolean => typeof x === "function"];
