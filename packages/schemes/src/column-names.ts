import { CROSS_SEPARATOR } from "./bind/variable.js";
import type { Definition } from "./definition.js";
import type { ColumnNames, RakeOptions } from "./rake-options.js";
import { isName } from "./read/entries.js";

export type { ColumnNames };

export function isColumnNames(value: unknown): value is ColumnNames {
  return isName(value) || (Array.isArray(value) && value.length > 0 && Array.from(value).every(isName));
}

/** The names as a list, each once. */
export function namesIn(names: ColumnNames | undefined): string[] {
  if (names === undefined) return [];
  return typeof names === "string" ? [names] : [...new Set(names)];
}

/** What the cross of some variables is called, such as "wave|country". */
export function crossName(names: ColumnNames): string {
  return namesIn(names).join(CROSS_SEPARATOR);
}

/** A definition with more options over its own. A list of columns becomes a derived cross, so that each option names one variable. */
export function withOptions(definition: Definition, given: RakeOptions<ColumnNames>): Definition {
  if (Object.keys(given).length === 0) return definition;
  const derive = new Map(definition.derive);
  function variableOf(names: ColumnNames): string {
    const parts = namesIn(names);
    if (parts.length === 1) return parts[0];
    const cross = { kind: "cross", parts } as const;
    let name = crossName(parts);
    while (derive.has(name) && JSON.stringify(derive.get(name)) !== JSON.stringify(cross)) name += "'";
    derive.set(name, cross);
    return name;
  }
  const options = { ...definition.options, ...given };
  for (const name of ["by", "household"] as const) {
    const names = given[name];
    if (names !== undefined) options[name] = variableOf(names);
  }
  return { ...definition, derive, options: options as RakeOptions };
}
