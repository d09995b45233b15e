import { EXACT_DIGITS, decimalValue } from "./decimal-value.js";
import { printedFloat } from "./narrow-float.js";
import { isRecord } from "./table.js";

// The numbers by which the Arrow format knows these types and precisions.
const [DICTIONARY, FLOAT, DECIMAL, RUNS] = [-1, 3, 7, 22];
const [HALF, SINGLE] = [0, 1];

/** Apache Arrow gives a decimal's digits as 32-bit words, and Flechette as a bigint or already divided. */
function readDecimal(value: unknown, scale: number): unknown {
  if (typeof value === "bigint") return decimalValue(value, scale);
  // Flechette's division can be wrong in the last bit.
  if (typeof value === "number")
    return Number.isInteger(value) ? value : Number(value.toPrecision(EXACT_DIGITS));
  if (!(value instanceof Uint32Array)) return value;
  const words = new Uint32Array(value);
  const unsigned = words.reduceRight((sum, word) => (sum << 32n) | BigInt(word), 0n);
  return decimalValue(BigInt.asIntN(32 * words.length, unsigned), scale);
}

/** How to read the values of an Arrow type as the numbers that they print as, if they are not that already. */
export function arrowNumberReader(type: unknown): ((value: unknown) => unknown) | undefined {
  if (!isRecord(type)) return undefined;
  const { typeId, precision, scale, children } = type;
  if (typeId === DICTIONARY) return arrowNumberReader(type.dictionary);
  if (typeId === RUNS && Array.isArray(children) && isRecord(children[1]))
    return arrowNumberReader(children[1].type);
  if (typeId === DECIMAL) return (value) => readDecimal(value, Number(scale));
  if (typeId !== FLOAT || (precision !== HALF && precision !== SINGLE)) return undefined;
  return (value) => (typeof value === "number" ? printedFloat(value, precision === HALF ? 16 : 32) : value);
}
