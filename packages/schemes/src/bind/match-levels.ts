import { append } from "../append.js";
import type { IssueList } from "../issue-list.js";
import { findNamedLevels } from "./find-named-levels.js";
import type { Variable } from "./variable.js";

/** Which of a list of names each of a variable's codes matches. */
export interface LevelMatch {
  readonly names: readonly string[];
  /** The names to show, with labels in place of codes. */
  readonly shown: readonly string[];
  /** For each code that fits any, the indexes of its names. More than one is an ambiguity. */
  readonly ofCode: ReadonlyMap<number, readonly number[]>;
  /** The spelling of each code that fits only loosely. */
  readonly loose: ReadonlyMap<number, string>;
}

/** The match where every answer is spelled exactly as one of the names, so that no looser reading could change it. */
function exactMatch(
  { names: answers, labels, banded, multi }: Variable,
  names: readonly string[],
): LevelMatch | undefined {
  if (labels !== answers || banded || multi) return undefined;
  const indexOf = new Map<string, number>();
  for (let i = 0; i < names.length; i++) indexOf.set(names[i], i);
  if (indexOf.size < names.length) return undefined;
  const ofCode = new Map<number, number[]>();
  for (let code = 0; code < answers.length; code++) {
    const answer = answers[code];
    if (answer === undefined) continue;
    const i = indexOf.get(answer);
    if (i === undefined) return undefined;
    ofCode.set(code, [i]);
  }
  return { names, shown: names, ofCode, loose: new Map() };
}

/** Gives each code the name that it fits exactly, or else those that it fits loosely. */
export function matchLevels(variable: Variable, names: readonly string[], issues?: IssueList): LevelMatch {
  return exactMatch(variable, names) ?? looseMatch(variable, names, issues);
}

function looseMatch(variable: Variable, names: readonly string[], issues?: IssueList): LevelMatch {
  const fits = findNamedLevels(variable, names, issues);
  const ofCode = new Map<number, number[]>();
  const loose = new Map<number, string>();
  fits.forEach(({ codes, spellings }, i) => {
    for (const code of codes) if (spellings[code] === names[i]) append(ofCode, code, i);
  });
  fits.forEach(({ codes, spellings }, i) => {
    for (const code of codes) {
      if (ofCode.has(code) && !loose.has(code)) continue;
      append(ofCode, code, i);
      loose.set(code, spellings[code] ?? "");
    }
  });
  if (variable.labels === variable.names) return { names, shown: names, ofCode, loose };

  const labels = fits.map(({ codes, spellings }, i) => {
    const code = codes.find(
      (each) => ofCode.get(each)?.[0] === i && variable.labels[each] !== spellings[each],
    );
    return code === undefined ? names[i] : (variable.labels[code] ?? names[i]);
  });
  return { names, shown: new Set(labels).size === names.length ? labels : names, ofCode, loose };
}
