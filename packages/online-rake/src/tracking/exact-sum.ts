/**
 * A sum with no rounding error: numbers whose exact total is its value. So a term that is taken out again leaves no
 * trace, however large it was, and the order of the terms does not matter. Most sums have two or three parts.
 */
export type ExactSum = number[];

/** Multiplying by this splits a number into two halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

/** Adds a term to one part, and returns what rounding left out (Knuth's two-sum). */
function absorb(sum: ExactSum, k: number, term: number): number {
  const part = sum[k];
  const total = part + term;
  const taken = total - part;
  sum[k] = total;
  return part - (total - taken) + (term - taken);
}

/** What rounding takes from `a * b` (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Each part, from the `first` on, takes what it can of the term and passes the rest to the next. */
function addTerm(sum: ExactSum, term: number, first = 0): void {
  for (let k = first, rest = term; rest !== 0; k++) {
    if (k === sum.length) sum.push(0);
    rest = absorb(sum, k, rest);
  }
}

export function addProduct(sum: ExactSum, a: number, b: number): void {
  addTerm(sum, a * b);
  addTerm(sum, productError(a, b));
}

/**
 * Adds a value to `sum` and its square to `squares`, or with a `sign` of -1 takes them out. This is a row's whole
 * cost, so the parts that are nearly always enough are filled with no test between them.
 */
export function addWithSquare(sum: ExactSum, squares: ExactSum, value: number, sign: number): void {
  while (sum.length < 2) sum.push(0);
  while (squares.length < 3) squares.push(0);
  const term = sign * value;
  const rest = absorb(sum, 1, absorb(sum, 0, term));
  const ofSquare = absorb(squares, 2, absorb(squares, 1, absorb(squares, 0, term * value)));
  const ofError = absorb(squares, 2, absorb(squares, 1, productError(term, value)));
  if (rest === 0 && ofSquare === 0 && ofError === 0) return;
  addTerm(sum, rest, 2);
  addTerm(squares, ofSquare, 3);
  addTerm(squares, ofError, 3);
}

/** A copy of `sum`, less `factor` times `other`. */
export function lessMultiple(sum: ExactSum, factor: number, other: ExactSum): ExactSum {
  const result = [...sum];
  for (const part of other) addProduct(result, -factor, part);
  return result;
}

/** The sum as one number. Parts may cancel, so they are added up afresh once for each of them. */
export function rounded(sum: ExactSum): number {
  let parts = sum;
  for (let pass = 0; pass < sum.length && parts.length > 2; pass++) {
    const next: ExactSum = [];
    for (const part of parts) addTerm(next, part);
    parts = next;
  }
  return parts.reduceRight((total, part) => total + part, 0);
}

/** The same sum in parts that depend only on its value, the largest first. */
export function tidied(sum: ExactSum): ExactSum {
  const [parts, rest]: ExactSum[] = [[], [...sum]];
  for (let part = rounded(rest); part !== 0; part = rounded(rest)) {
    parts.push(part);
    addTerm(rest, -part);
  }
  return parts;
}
