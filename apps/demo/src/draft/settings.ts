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
};

export type Settings = Readonly<typeof NO_SETTINGS>;

const DEFAULTS = { missing: "error", emptyLevels: "error", method: "raking", closest: false } as const;

/** Some options as settings, and those of them that have no control. */
export function settingsOf(options: SchemeOptions): { settings: Partial<Settings>; others: SchemeOptions } {
  const { bounds, missingValues, total, ...rest } = options;
  const hasControl = ([name, value]: [string, unknown]): boolean =>
    name in NO_SETTINGS && typeof value !== "object";
  const defaults = new Map<string, unknown>(Object.entries(DEFAULTS));
  const plain = Object.entries<unknown>(rest)
    .filter(hasControl)
    .map(([name, value]) => [name, value === defaults.get(name) ? "" : String(value)] as const);
  const [floor, cap] = (bounds ?? []).map((bound) =>
    bound === null || bound === Infinity ? "" : String(bound),
  );
  return {
    settings: {
      ...Object.fromEntries(plain),
      ...(bounds && { floor: floor === "0" && cap !== "" ? "" : floor, cap }),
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
  const [floor, cap, total] = [number("floor", "small"), number("cap", "small"), number("total", "large")];
  const { baseWeight, missing, emptyLevels, by, household, method } = settings;
  const chosen = Object.entries({ baseWeight, missing, emptyLevels, by, household, method });
  const missingValues = settings.missingValues.split("\n").filter((line) => line.trim() !== "");
  return {
    ...Object.fromEntries(chosen.filter(([, value]) => value !== "")),
    ...((floor !== undefined || cap !== undefined) && { bounds: [floor ?? 0, cap ?? null] }),
    ...(total !== undefined && { total }),
    ...(missingValues.length > 0 && { missingValues }),
    ...(settings.closest !== "" && { closest: true }),
  };
}
