import { nameMatcher } from "@w/core/internal";

/** The column of a variable: the one of its name, or else the only one whose name holds it, as "recage" does "age". */
export function columnFor(name: string, names: readonly string[]): string | undefined {
  const { indexes } = nameMatcher(names)(name);
  const holding = names.filter((each) => name.length > 2 && each.toLowerCase().includes(name.toLowerCase()));
  return indexes.length > 0 ? names[indexes[0]] : holding.length === 1 ? holding[0] : undefined;
}
