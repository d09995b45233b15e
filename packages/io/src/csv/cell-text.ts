const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r]/u;
const SIGNED_NUMBER = /^[+-](\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?%?$/i;

/** Text that a spreadsheet will show rather than run: an apostrophe goes before anything like a formula. */
export function guarded(text: string): string {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** A cell as it is written. It is quoted if it holds any usual delimiter, since a spreadsheet may split at another. */
export function quoted(text: string, delimiter: string): string {
  return /[",;\t\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Text without the apostrophe that `guarded` gave it. */
export function unguarded(text: string): string {
  return guarded(text.slice(1)) === text && text !== "" ? text.slice(1) : text;
}
