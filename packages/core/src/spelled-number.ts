/** The mark between a number's whole part and its fraction. */
export type DecimalMark = "." | ",";

/** What a text means under each decimal mark: `undefined` where it is no number under that mark. */
export interface Readings {
  readonly ".": number | undefined;
  readonly ",": number | undefined;
}

const PLAIN = /^[+-]?\d*\.\d{4,}$/;
// Thousands come in threes, or in India in twos before the last three.
const WITH_POINT =
  /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|([, '’])\d{3}(?:\1\d{3})*))(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const CURRENCY = /^\p{Sc} ?| ?\p{Sc}$/u;

function withPoint(text: string): number | undefined {
  const number = WITH_POINT.test(text) ? Number(text.replace(/[, '’]/g, "")) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Reads a number as people write it: "48,5", "1,200,000", "1 200", "−3" or "$40". "1,200" has two readings. */
export function readingsOf(spelling: string): Readings {
  if (PLAIN.test(spelling)) return { ".": Number(spelling), ",": undefined };
  const text = spelling.normalize("NFKC").trim().replace(CURRENCY, "").replace("\u2212", "-");
  const swapped = text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  // Points never group by twos, and "1.10.200" is more likely a date or a code.
  return { ".": withPoint(text), ",": /,\d\d,/.test(swapped) ? undefined : withPoint(swapped) };
}

/** The one mark under which a text is a number, if there is just one. */
export function markShownBy(readings: Readings): DecimalMark | undefined {
  if ((readings["."] === undefined) === (readings[","] === undefined)) return undefined;
  return readings["."] === undefined ? "," : ".";
}
