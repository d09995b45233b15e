import { toNumber } from "@w/core/internal";

/** Sorts names with numbers first, as numbers, and then text by code unit, so that no locale changes the order. */
export function sortLevels(names: Iterable<string>): string[] {
  const keyed = Array.from(names, (name) => ({ name, number: toNumber(name) }));
  keyed.sort((a, b) => (a.number === b.number ? (a.name < b.name ? -1 : 1) : a.number - b.number));
  return keyed.map(({ name }) => name);
}
