import { checkCount, checkOptions, show } from "./check-input.js";

/** The option of every normaliser that treats each column on its own. */
export interface GapOptions {
  /** Whether `NaN` is a gap, which is not learnt from and comes out as `NaN`. By default it is refused. */
  readonly skipNaN?: boolean;
}

/** The option of the two scalers. */
export interface WindowOptions {
  /** Uses only the last so many rows, which are kept. By default nothing is forgotten. */
  readonly window?: number;
}

export function checkSwitch(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`${name} must be true or false, not ${show(value)}.`);
}

/** Throws if there is an option besides `skipNaN` and the `others`, and returns `skipNaN`. */
export function checkColumnOptions(options: GapOptions, others: readonly string[]): boolean {
  checkOptions(options, [...others, "skipNaN"]);
  const { skipNaN = false } = options;
  return checkSwitch("skipNaN", skipNaN);
}

export function checkWindow({ window }: WindowOptions): number | undefined {
  return window === undefined ? undefined : checkCount("window", window, 1);
}
