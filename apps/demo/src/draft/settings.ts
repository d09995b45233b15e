import type { SchemeOptions } from "@w/schemes";
import { readNumber, spell } from "./numbers.js";

/** The options of `rake` that have controls, each as its control holds it. "" is the default. */
export const NO_SETTINGS = {
  baseWeight: "",
  missing: "",
  floor: "",
  cap: "",
  missingValues: "",
  emptyLevels: "",
  closest: "",
  total: "",
  by: "",
  household: "",
  method: "",
  ratioFloor: "",
  ratioCap: "",
  trimLow: "",
  trimHigh: "",
  select: "",
  mergeBelow: "",
  seed: "",
  referenceWeight: "",
  tolerance: "",
  maxIterations: "",
};

export type Settings = Readonly<typeof NO_SETTINGS>;

const DEFAULTS = { missing: "error", emptyLevels: "error", method: "raking", closest: false } as const;

/** A number times 100 or 0.01, without the dust of binary fractions. */
const scaled = (value: number, by: number): number => Number((value * by).toPrecision(14));

function boundTexts(bounds: readonly (number | null)[]): [floor: string, cap: string] {
  const [floor, cap] = bounds.map((bound) => (bound === null || bound === Infinity ? "" : String(bound)));
  return [floor === "0" && cap !== "" ? "" : floor, cap];
}

/** Some options as settings, and those of them that have no control. */
export function settingsOf(options: SchemeOptions): { settings: Partial<Settings>; others: SchemeOptions } {
  const { bounds, ratioBounds, trim, select, missingValues, total, ...rest } = options;
  const hasControl = ([name, value]: [string, unknown]): boolean =>
    name in NO_SETTINGS && typeof value !== "object";
  const defaults = new Map<string, unknown>(Object.entries(DEFAULTS));
  const plain = Object.entries<unknown>(rest)
    .filter(hasControl)
    .map(([name, value]) => [name, value === defaults.get(name) ? "" : String(value)] as const);
  const [[floor, cap], [ratioFloor, ratioCap]] = [bounds ?? [], ratioBounds ?? []].map(boundTexts);
  const [trimLow, trimHigh] = (trim ?? []).map((share) => String(scaled(share, 100)));
  return {
    settings: {
      ...Object.fromEntries(plain),
      ...(bounds && { floor, cap }),
      ...(ratioBounds && { ratioFloor, ratioCap }),
      ...(trim && { trimLow, trimHigh }),
      ...(select !== undefined && { select: String(scaled(select, 100)) }),
      ...(missingValues && { missingValues: missingValues.join("\n") }),
      ...(total !== undefined && { total: spell(total) }),
    },
    others: Object.fromEntries(Object.entries<unknown>(rest).filter((entry) => !hasControl(entry))),
  };
}

/** Settings as options. A box that holds no number is reported to `refuse`, by its setting's name. */
export function optionsOf(
  settings: Settings,
  refuse: (name: keyof Settings, fault: string) => void,
): SchemeOptions {
  const number = (name: keyof Settings, size: "small" | "large"): number | undefined => {
    const { value, fault } = readNumber(settings[name], size);
    if (fault) refuse(name, fault);
    return value;
  };
  /** The share that a box gives as a percentage, which must lie in a range. */
  const share = (name: keyof Settings, least: number, most: number, open: number): number | undefined => {
    const value = number(name, "small");
    if (value !== undefined && (value < least || value > most || value === open))
      refuse(
        name,
        `Type a number ${open === most ? `from ${least} to below` : `above ${least}, up to`} ${most}.`,
      );
    return value === undefined ? undefined : scaled(value, 0.01);
  };
  const pair = <End>(
    low: number | undefined,
    high: number | undefined,
    end: End,
  ): (number | End)[] | undefined =>
    low === undefined && high === undefined ? undefined : [low ?? 0, high ?? end];
  const { baseWeight, missing, emptyLevels, by, household, method, referenceWeight } = settings;
  const missingValues = settings.missingValues.split("\n").filter((line) => line.trim() !== "");
  const options = {
    ...{ baseWeight, missing, emptyLevels, by, household, method, referenceWeight },
    bounds: pair(number("floor", "small"), number("cap", "small"), null),
    ratioBounds: pair(number("ratioFloor", "small"), number("ratioCap", "small"), null),
    trim: pair(share("trimLow", 0, 50, 50), share("trimHigh", 50, 100, 50), 1),
    select: share("select", 0, 100, 100),
    mergeBelow: number("mergeBelow", "large"),
    seed: number("seed", "large"),
    tolerance: number("tolerance", "small"),
    maxIterations: number("maxIterations", "large"),
    total: number("total", "large"),
    missingValues: missingValues.length > 0 ? missingValues : undefined,
    closest: settings.closest === "" ? undefined : true,
  };
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== "" && value !== undefined),
  );
}
