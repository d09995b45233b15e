// Types of Parquet and Arrow that JavaScript has no value for.

/** The most digits of a decimal that a double is sure to give back. */
const EXACT_DIGITS = 15;
const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A decimal as the nearest number, or as its digits where a number would lose some. */
export function decimalValue(unscaled: bigint | number, scale: number): number | string {
  const digits = String(unscaled).replace("-", "");
  if (digits.replace(/0+$/, "").length <= EXACT_DIGITS) return Number(`${unscaled}e${-scale}`);
  const whole = digits.padStart(scale + 1, "0") + "0".repeat(Math.max(0, -scale));
  return `${unscaled < 0 ? "-" : ""}${scale > 0 ? `${whole.slice(0, -scale)}.${whole.slice(-scale)}` : whole}`;
}

/** Bytes as the text that they spell in UTF-8, or else in hexadecimal. */
export function binaryValue(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
}
