import { type Factor, findCells } from "@w/core/internal";

/** In a feature, the code of a row whose answer is not known. */
export const UNKNOWN = 0;

/** The rows that take another's answer to one variable, and the row that each takes it from. */
interface Donations {
  readonly rows: readonly number[];
  readonly donors: readonly number[];
}

/** Who lacks an answer, and what tells rows apart. */
interface DonorSearch {
  /** The segment and wave, which a donor must share. */
  readonly stratum: Factor;
  /** The other variables, by row. */
  readonly features: readonly Factor[];
  readonly recipients: readonly number[];
  readonly canDonate: (row: number) => boolean;
}

/** Numbers count as alike within each of so many bands of equal size. */
const BANDS = 5;

/** Numbers in bands that hold equally many people. */
export function bandsOf(values: Float64Array, people: Float64Array): Factor & { readonly codes: Int32Array } {
  const cells = [...values.keys()].filter((cell) => people[cell] > 0 && !Number.isNaN(values[cell]));
  const whole = cells.reduce((count, cell) => count + people[cell], 0);
  const codes = new Int32Array(values.length);
  let [seen, band, previous] = [0, UNKNOWN, NaN];
  for (const cell of cells.sort((a, b) => values[a] - values[b])) {
    if (values[cell] !== previous) band = 1 + Math.floor((BANDS * seen) / whole);
    [codes[cell], previous] = [band, values[cell]];
    seen += people[cell];
  }
  return { codes, size: BANDS + 1 };
}

/** MurmurHash3's finaliser, which spreads every bit of a whole number over all 32. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * A number from 0 up to 1 for each row, which depends only on the seed, the variable and the row. Unlike a sequence
 * of draws, it stays the same when another row gains or loses an answer.
 */
export function drawsFor(seed: number, variable: string): (row: number) => number {
  const key = Array.from(`${seed} ${variable}`).reduce(
    (hash, letter) => scramble(hash + letter.charCodeAt(0)),
    1,
  );
  return (row) => (scramble(key ^ scramble(row + 1)) >>> 0) / 2 ** 32;
}

/**
 * Draws a donor for each recipient, evenly among the rows of its stratum that differ from it on the fewest features.
 * A recipient whose stratum has no donor is left out. Rows that agree on every feature are compared once.
 */
export function drawDonors(
  { stratum, features, recipients, canDonate }: DonorSearch,
  draw: (row: number) => number,
): Donations {
  const { size, ofRow, codes } = findCells([stratum, ...features], stratum.codes.length);
  const [strata, ...answers] = codes;
  const width = answers.length;
  const profiles = new Int32Array(size * width);
  answers.forEach((answer, f) => {
    for (let cell = 0; cell < size; cell++) profiles[cell * width + f] = answer[cell];
  });
  // In order of their first rows, so that how the answers are coded has no part in the draw.
  const cellsOfStratum = Array.from({ length: stratum.size }, (): number[] => []);
  const donorsOfCell = Array.from({ length: size }, (): number[] => []);
  ofRow.forEach((cell, row) => {
    if (canDonate(row) && donorsOfCell[cell].push(row) === 1) cellsOfStratum[strata[cell]].push(cell);
  });

  function nearest(cell: number): number[] {
    const own = profiles.subarray(cell * width, (cell + 1) * width);
    let [found, least]: [number[], number] = [[], width];
    for (const other of cellsOfStratum[strata[cell]]) {
      let differences = 0;
      for (let f = 0; f < width && differences <= least; f++)
        if (own[f] !== UNKNOWN && own[f] !== profiles[other * width + f]) differences++;
      if (differences < least) [found, least] = [[other], differences];
      else if (differences === least) found.push(other);
    }
    return found;
  }

  const known = new Map<number, number[]>();
  const [rows, donors]: number[][] = [[], []];
  for (const row of recipients) {
    const cells = known.get(ofRow[row]) ?? nearest(ofRow[row]);
    known.set(ofRow[row], cells);
    if (cells.length === 0) continue;
    let place = Math.floor(draw(row) * cells.reduce((count, cell) => count + donorsOfCell[cell].length, 0));
    let k = 0;
    while (place >= donorsOfCell[cells[k]].length) place -= donorsOfCell[cells[k++]].length;
    rows.push(row);
    donors.push(donorsOfCell[cells[k]][place]);
  }
  return { rows, donors };
}
