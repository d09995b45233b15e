import { MS_PER_DAY } from "../binary/column-kinds.js";
import { MS_AT_1960 } from "./layout.js";

/** The years whose January or July began just after a leap second. */
const AFTER_LEAP_SECONDS = [
  [1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017],
  [1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015],
];

/** Where each leap second starts, on the clock of %tC, which counts them. */
const LEAPS = AFTER_LEAP_SECONDS.flatMap((years, half) =>
  years.map((year) => Date.UTC(year, 6 * half) - MS_AT_1960),
)
  .sort((a, b) => a - b)
  .map((ms, k) => ms + 1000 * k);

const PERIODS_IN_YEAR: Readonly<Record<string, number>> = { w: 52, m: 12, q: 4, h: 2 };

function dateAt(ms: number): Date | undefined {
  const date = new Date(MS_AT_1960 + Math.round(ms));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/**
 * How a display format shows numbers, if it is one for dates: as a `Date`, or as a period such as "2024q3".
 * A number that is no possible date stays a number.
 */
export function dateFormatter(format: string): ((value: number) => Date | string | number) | undefined {
  const unit = /^%-?(?:t([cCdwmqh])|(d))/.exec(format)?.slice(1).join("");
  if (unit === undefined) return undefined;
  if (unit === "d") return (days) => dateAt(Math.floor(days) * MS_PER_DAY) ?? days;
  if (unit === "c") return (ms) => dateAt(ms) ?? ms;
  if (unit === "C") return (ms) => dateAt(ms - 1000 * LEAPS.filter((leap) => leap <= ms).length) ?? ms;
  return (periods) => {
    const years = Math.floor(periods / PERIODS_IN_YEAR[unit]);
    return `${1960 + years}${unit}${Math.floor(periods) - years * PERIODS_IN_YEAR[unit] + 1}`;
  };
}
