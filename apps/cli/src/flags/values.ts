// Parsers for the values of flags. What they cannot read they pass on as text, and the library that takes
// the option then reports it together with every other problem.
import { InvalidArgumentError } from "commander";

const ITEM = /(?:^|,)\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g;

export function number(text: string): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : text;
}

/** Items between commas, added to those of an earlier use of the flag. One that holds a comma goes in double quotes. */
export function list(text: string, earlier: readonly string[] = []): string[] {
  const items = Array.from(
    text.matchAll(ITEM),
    (found) => found.at(1)?.replaceAll('""', '"') ?? found[2].trim(),
  );
  return [...earlier, ...items.filter((item) => item !== "")];
}

/** Two items. They may be given one at a time, but a second pair takes the place of the first. */
export function pair(text: string, earlier: readonly string[] = []): string[] {
  return list(text, earlier.length < 2 ? earlier : []);
}

/** `LOW,HIGH`, of which either may be left out. */
export function bounds(text: string): (number | string)[] {
  const parts = text.split(",").map((part) => part.trim());
  if (parts.length !== 2)
    throw new InvalidArgumentError("Write a floor and a cap, as in 0.3,3, or only a cap, as in ,3.");
  return [number(parts[0] || "0"), /^(inf(inity)?|none|)$/i.test(parts[1]) ? Infinity : number(parts[1])];
}

/** `LOW,HIGH` as shares, of which either may be left out. */
export function quantiles(text: string): (number | string)[] {
  const parts = text.split(",").map((part) => part.trim());
  if (parts.length !== 2)
    throw new InvalidArgumentError(
      "Write two quantiles, as in 0.05,0.95, or only the upper one, as in ,0.99.",
    );
  return [number(parts[0] || "0"), number(parts[1] || "1")];
}

export type Lists = Readonly<Record<string, readonly string[]>>;

/** `NAME=A,B`, added to earlier uses of the flag. */
export function namedList(text: string, earlier: Lists = {}): Lists {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write a name, = and a list, as in region=North,East.");
  const name = text.slice(0, at).trim();
  return { ...earlier, [name]: list(text.slice(at + 1), Object.hasOwn(earlier, name) ? earlier[name] : []) };
}

export function delimiter(text: string): string {
  const names = new Map([
    ["tab", "\t"],
    ["\\t", "\t"],
    ["comma", ","],
    ["semicolon", ";"],
    ["space", " "],
    ["pipe", "|"],
  ]);
  return names.get(text.toLowerCase()) ?? text;
}

export function decimal(text: string): string {
  return text.replace(/^comma$/i, ",").replace(/^(point|dot|period)$/i, ".");
}

/** One more name, after those of earlier uses of the flag. */
export function names(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, name(text)];
}

export function name(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It must not be blank.");
  return text;
}
