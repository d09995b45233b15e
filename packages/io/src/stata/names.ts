import type { NameRules } from "../binary/allowed-names.js";

const MOST_NAME_CHARACTERS = 32;
const RESERVED =
  /^(_(all|b|coef|cons|n|N|pi|pred|rc|se|skip)|byte|double|float|if|in|int|long|str(\d+|L)|using|with)$/;

/** The first characters of a text, with none cut in two. */
export function cutToCharacters(text: string, count: number): string {
  return Array.from(text).slice(0, count).join("");
}

/** Stata's rules for names. Before format 118, their letters are English ones. */
export function stataNames(isUnicode: boolean): NameRules {
  return {
    program: "Stata",
    nearest(name, suffix = "") {
      const stem = name.trim().replace(isUnicode ? /[^\p{L}\p{M}\d_]+/gu : /\W+/g, "_");
      const prefix = !/^[\p{L}_]/u.test(stem) || RESERVED.test(stem) ? "v" : "";
      return cutToCharacters(prefix + stem, MOST_NAME_CHARACTERS - suffix.length) + suffix;
    },
    key: (name) => name,
  };
}
