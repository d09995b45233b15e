/** The first letters of each month's name in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  /^(jan|jän|ene|gen)/,
  /^f[eé][bv]/,
  /^(m[aä]r|mrz|mrt)/,
  /^a[pvb]r/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|ao[uû]|ago)/,
  /^se[pt]/,
  /^o[cktu]t/,
  /^nov/,
  /^d[eéi][cz]/,
];
const BAND = /^\s*(\d{1,2})\s*[\p{Pd}/]\s*(\d{1,2})\s*$/u;
const TIME_OF_DAY = /[T ]\d{1,2}:\d\d.*$/;
/** The day that spreadsheets number 0, and the length of a day, in milliseconds. */
const [DAY_ZERO, DAY] = [Date.UTC(1899, 11, 30), 86_400_000];

/** The numbers in a date, with a month's name as its number; or none if the text is not a date. */
function dateParts(text: string): number[] {
  if (/^\d{5}$/.test(text)) {
    const date = new Date(DAY_ZERO + Number(text) * DAY);
    return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  }
  const words =
    text
      .replace(TIME_OF_DAY, "")
      .toLowerCase()
      .match(/\d+|\p{L}+/gu) ?? [];
  const parts = words.map((word) =>
    /\d/.test(word) ? Number(word) : MONTHS.findIndex((month) => month.test(word)) + 1 || NaN,
  );
  const isDate = parts.length === 3 || (parts.length === 2 && words.some((word) => !/\d/.test(word)));
  return isDate && !parts.includes(NaN) ? parts : [];
}

/**
 * Whether a spreadsheet could have made the date `text` out of `band`. It reads "5-9" as a day and a month of
 * this year, in either order, and "10-19" as that or as the first of October 2019.
 */
export function isBandAsDate(band: string, text: string): boolean {
  const ends = BAND.exec(band)?.slice(1).map(Number);
  if (!ends) return false;
  const fits = (a: number, b: number): boolean =>
    (a === ends[0] && b === ends[1]) || (a === ends[1] && b === ends[0]);
  const parts = dateParts(text.trim());
  if (parts.length < 3) return parts.length === 2 && fits(parts[0] % 100, parts[1] % 100);
  const [year, a, b] = parts[0] > 31 ? parts : [parts[2], parts[0], parts[1]];
  return fits(a, b) || (a === 1 && fits(b, year % 100)) || (b === 1 && fits(a, year % 100));
}
