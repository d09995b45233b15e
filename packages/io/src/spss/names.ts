import { type NameRules, cutToBytes } from "../binary/allowed-names.js";
import { utf8 } from "../binary/byte-writer.js";

export const MOST_NAME_BYTES = 64;
const KEYWORDS = /^(ALL|AND|BY|EQ|GE|GT|LE|LT|NE|NOT|OR|TO|WITH)$/i;

/** The nearest name that SPSS allows, with `suffix` at its end. An allowed name is returned as it is. */
export function allowedName(name: string, suffix: string = ""): string {
  let stem = name.trim().replace(/[^\p{L}\p{M}\p{Nd}._@#$]+/gu, "_");
  if (!/^[\p{L}@]/u.test(stem) || KEYWORDS.test(stem)) stem = `v${stem}`;
  return cutToBytes(stem, MOST_NAME_BYTES - suffix.length).replace(/\.$/, "_") + suffix;
}

export const SPSS_NAMES: NameRules = {
  program: "SPSS",
  nearest: allowedName,
  key: (name) => name.toUpperCase(),
};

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
