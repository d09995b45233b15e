// In single precision 0.7 is stored as 0.699999988. Read as that, it would miss a band, a level or a filter of 0.7.

/** The powers of ten that a double holds exactly. */
const TENS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Nine significant digits tell any two single-precision numbers apart. */
const MOST_DIGITS = 9;

function roundToEven(value: number): number {
  const whole = Math.round(value);
  return whole - value === 0.5 && whole % 2 !== 0 ? whole - 1 : whole;
}

/** The nearest number of half precision, which has 11 significant bits and no step below 2^-24. */
function roundToHalf(value: number): number {
  const step = 2 ** Math.max(Math.floor(Math.log2(Math.abs(value))) - 10, -24);
  return roundToEven(value / step) * step;
}

/** A number rounded to some decimal places: to tens where `places` is -1. */
function roundToPlaces(value: number, places: number): number {
  if (Math.abs(places) >= TENS.length) return Number(`${roundToEven(value * 10 ** places)}e${-places}`);
  const scale = TENS[Math.abs(places)];
  return places < 0 ? roundToEven(value / scale) * scale : roundToEven(value * scale) / scale;
}

/** The number that a float of 16 or 32 bits prints as: itself, rounded to the fewest digits that still identify it. */
export function printedFloat(stored: number, bits: 16 | 32): number {
  if (stored === 0 || !Number.isFinite(stored)) return stored;
  const exponent = Math.floor(Math.log10(Math.abs(stored)));
  for (let digits = 1; digits <= MOST_DIGITS; digits++) {
    const rounded = roundToPlaces(stored, digits - 1 - exponent);
    if ((bits === 32 ? Math.fround(rounded) : roundToHalf(rounded)) === stored) return rounded;
  }
  return stored;
}

/** A `Float32Array` or a `Float16Array` as the doubles that it prints as. Anything else is returned as it is. */
export function widenFloats<T>(column: T): T | Float64Array {
  const kind = Object.prototype.toString.call(column);
  const bits = kind === "[object Float32Array]" ? 32 : kind === "[object Float16Array]" ? 16 : undefined;
  return bits ? new Float64Array(column as Float32Array).map((value) => printedFloat(value, bits)) : column;
}
