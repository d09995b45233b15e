import { looseName, quote, readRange } from "@w/core/internal";
import { append } from "../append.js";
import type { IssueList } from "../issue-list.js";
import { codesTicking } from "../multi/multi-variable.js";
import { CROSS_SEPARATOR, type Spellings, type Variable } from "./variable.js";

/** The codes that a name fits, exactly or loosely, and the spellings by which it does. */
export interface NamedCodes {
  readonly codes: readonly number[];
  readonly spellings: Spellings;
}

/** The loose form of a level. Each piece of a cross is loosened on its own. */
export function looseLevel(name: string): string {
  return name.includes(CROSS_SEPARATOR)
    ? name.split(CROSS_SEPARATOR).map(looseName).join(CROSS_SEPARATOR)
    : looseName(name);
}

// One index serves every segment, so that the cost of matching is that of the targets and not of the levels.
const indexes = new WeakMap<Spellings, Map<string, number[]>>();

function fitsIn(spellings: Spellings, keys: readonly string[]): NamedCodes[] {
  const index = indexes.get(spellings) ?? new Map<string, number[]>();
  if (!indexes.has(spellings)) {
    spellings.forEach((spelling, code) => {
      if (spelling !== undefined) append(index, looseLevel(spelling), code);
    });
    indexes.set(spellings, index);
  }
  return keys.map((key) => ({ codes: index.get(key) ?? [], spellings }));
}

function found(fit: NamedCodes): boolean {
  return fit.codes.length > 0;
}

/** A name that fits some codes exactly, whatever they are called. */
function standingFor(name: string, codes: readonly number[], size: number): NamedCodes {
  return { codes, spellings: new Array<string>(size).fill(name) };
}

/** The bands that a range covers whole, where the bands were read from their names and it cuts none of them. */
function bandsWithin({ banded, size }: Variable, name: string): NamedCodes | undefined {
  const range = banded?.ends && readRange(name);
  if (!range) return undefined;
  const spans = Array.from(banded.bins.values(), (from, code) => ({
    code,
    from,
    below: banded.ends?.[code] ?? from,
  }));
  const touched = spans.filter(({ from, below }) => from < range.below && range.from < below);
  if (touched.some(({ from, below }) => from < range.from || range.below < below)) return undefined;
  return standingFor(
    name,
    touched.map(({ code }) => code),
    size,
  );
}

/**
 * What each name fits. A choice of a question fits every answer that ticks it, and a range fits the named bands within it.
 */
export function findNamedLevels(
  variable: Variable,
  names: readonly string[],
  issues?: IssueList,
): NamedCodes[] {
  const { multi, size } = variable;
  if (!multi)
    return fitLevels(variable, names, issues).map((fit, i) =>
      found(fit) ? fit : (bandsWithin(variable, names[i]) ?? fit),
    );
  const { choices, ticks } = multi;
  return fitLevels(choices, names, issues).map((fit, i) => {
    const { codes } = found(fit) || !choices.merged ? fit : fitLevels(choices.merged.from, [names[i]])[0];
    return standingFor(names[i], codesTicking(ticks, codes), size);
  });
}

/**
 * The levels that each name fits. Where a variable has labels, a name such as "1" may be one level's code and
 * another's label; the list is then read in whichever way fits more of it, and as labels on a tie.
 */
function fitLevels(variable: Variable, names: readonly string[], issues?: IssueList): NamedCodes[] {
  const keys = names.map(looseLevel);
  const byName = fitsIn(variable.names, keys);
  if (variable.labels === variable.names) return byName;
  const byLabel = fitsIn(variable.labels, keys);
  const lead = byLabel.filter(found).length - byName.filter(found).length;
  const clash = names.find(
    (_, i) => found(byName[i]) && found(byLabel[i]) && !byLabel[i].codes.includes(byName[i].codes[0]),
  );
  if (lead === 0 && clash !== undefined) {
    const details = `${quote(clash)} is the code of one level and the label of another. It was read as the label.`;
    issues?.warn("code-or-label", details, { variable: variable.name });
  }
  const [first, second] = lead >= 0 ? [byLabel, byName] : [byName, byLabel];
  return first.map((fit, i) => (found(fit) ? fit : second[i]));
}
