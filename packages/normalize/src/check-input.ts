const MOST_DIMENSIONS = 4096;

/** A value as it appears in a message. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  return String(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Returns `value` if it is a number that `fits`, and otherwise throws, saying what was `expected`. */
export function checkNumber(
  name: string,
  value: unknown,
  expected: string,
  fits: (value: number) => boolean,
): number {
  if (typeof value === "number" && fits(value)) return value;
  throw new (typeof value === "number" ? RangeError : TypeError)(
    `${name} must be ${expected}, not ${show(value)}.`,
  );
}

export function checkCount(name: string, value: unknown, least = 0): number {
  const expected = `a whole number of at least ${least}`;
  return checkNumber(name, value, expected, (count) => Number.isSafeInteger(count) && count >= least);
}

export function checkNotNegative(name: string, value: unknown): number {
  return checkNumber(name, value, "a finite number of at least 0", (x) => x >= 0 && x < Infinity);
}

export function checkDimensions(nDim: unknown): number {
  const count = checkCount("nDim", nDim, 1);
  if (count <= MOST_DIMENSIONS) return count;
  const error = new RangeError(`nDim is ${count}, and the limit is ${MOST_DIMENSIONS} dimensions.`);
  throw Object.assign(error, { code: "limit" });
}

/** Throws unless `options` is an object with only `known` keys. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (!isRecord(options)) throw new TypeError(`Options must be an object, not ${show(options)}.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`There is no option ${show(unknown)}. The options are: ${known.join(", ") || "none"}.`);
}

/** Throws unless `list` is an array or a typed array of `length` entries. */
export function checkLength(name: string, list: unknown, length: number): asserts list is ArrayLike<unknown> {
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) {
    throw new TypeError(`${name} must be an array of ${length} numbers, not ${show(list)}.`);
  }
  const found = (list as ArrayLike<unknown>).length;
  if (found !== length) throw new RangeError(`${name} must have length ${length}, not ${found}.`);
}
