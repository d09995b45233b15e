import { utf8 } from "../binary/byte-writer.js";

export const MOST_NAME_BYTES = 64;
const KEYWORDS = /^(ALL|AND|BY|EQ|GE|GT|LE|LT|NE|NOT|OR|TO|WITH)$/i;

/** The start of a text that fits in so many bytes of UTF-8. */
export function cutToBytes(text: string, bytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

/** The nearest name that SPSS allows, with `suffix` at its end. An allowed name is returned as it is. */
export function allowedName(name: string, suffix: string = ""): string {
  let stem = name.trim().replace(/[^\p{L}\p{M}\p{Nd}._@#$]+/gu, "_");
  if (!/^[\p{L}@]/u.test(stem) || KEYWORDS.test(stem)) stem = `v${stem}`;
  return cutToBytes(stem, MOST_NAME_BYTES - suffix.length).replace(/\.$/, "_") + suffix;
}

/** Allowed names that differ in more than case. Those that need no change have first claim, `first` before all. */
export function allowedNames(names: readonly string[], first: readonly number[]): string[] {
  const taken = new Set<string>();
  const claim = (name: string): boolean => taken.size < taken.add(name.toUpperCase()).size;
  const kept = new Set(
    [...first, ...names.keys()].filter((k) => allowedName(names[k]) === names[k] && claim(names[k])),
  );
  const lastCopy = new Map<string, number>();
  return names.map((name, k) => {
    if (kept.has(k)) return name;
    const stem = allowedName(name);
    let allowed = stem;
    let copy = lastCopy.get(stem) ?? 1;
    while (!claim(allowed)) allowed = allowedName(name, `_${++copy}`);
    lastCopy.set(stem, copy);
    return allowed;
  });
}

/** A function that gives out the eight-byte names by which records refer to variables, none of them in `taken`. */
export function shortNamer(taken: Set<string>): (name: string) => Uint8Array {
  let count = 0;
  return (name) => {
    let short = /^[a-z]\w{0,7}$/i.test(name) ? name.toUpperCase() : "";
    while (short === "" || taken.has(short)) short = `V${++count}`;
    taken.add(short);
    return utf8(short);
  };
}
