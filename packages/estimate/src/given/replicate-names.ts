import { countOf, listOf, looseName, option, quote } from "@w/core/internal";
import type { IssueList } from "@w/schemes/internal";

/** A name that ends in a number, such as `rep_12`. */
interface Numbered {
  readonly name: string;
  readonly number: number;
}

/** So many columns with one prefix are worth suggesting as replicates. */
const FAMILY = 4;

const bare = (prefix: string): string => looseName(prefix).replace(/[\s_.*-]+$/, "");

/** The columns that are a prefix and then a number, in the order of their numbers. The weight itself is none of them. */
function numberedColumns(names: readonly string[], prefix: string, weight: unknown): Numbered[] {
  const start = bare(prefix);
  return names
    .flatMap((name) => {
      const loose = looseName(name);
      const digits = loose.startsWith(start) && /^[\s_.-]*(\d+)$/.exec(loose.slice(start.length));
      const isWeight = typeof weight === "string" && loose === looseName(weight);
      return digits && !isWeight ? { name, number: Number(digits[1]) } : [];
    })
    .sort((a, b) => a.number - b.number);
}

/**
 * The columns to read for a prefix. One that fits too few is asked for as it is, so that the library
 * sees every name to suggest from.
 */
export function replicateColumnNames(names: readonly string[], prefix: string, weight: unknown): string[] {
  const found = numberedColumns(names, prefix, weight);
  return found.length < 2 ? [prefix] : found.map(({ name }) => name);
}

/** The prefixes that several numbered columns share, the largest family first. */
function families(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) {
    const prefix = /^(.*\D)\d+$/.exec(name)?.[1];
    if (prefix !== undefined) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  return [...counts]
    .filter(([, count]) => count >= FAMILY)
    .sort((a, b) => b[1] - a[1])
    .map(([prefix, count]) => `${quote(prefix)} (${countOf(count, "column")})`);
}

/**
 * The columns that a prefix stands for: `rep` is `rep1`, `REP_2` and so on, but not `reply`.
 * It adds an error if there are too few, and a warning if their numbers have gaps.
 */
export function findReplicateColumns(
  names: readonly string[],
  prefix: string,
  weight: unknown,
  issues: IssueList,
): string[] | undefined {
  const found = numberedColumns(names, prefix, weight);
  if (found.length < 2) {
    const others = families(names);
    const remedy =
      others.length > 0
        ? `The numbered columns begin with ${listOf(others, 3)}.`
        : `Give ${option("replicateWeights")} their names as a list.`;
    const subject = found.length === 0 ? "No column is" : `Only the column ${quote(found[0].name)} is`;
    const details = `${subject} named ${quote(prefix)} followed by a number, and a standard error needs at least two replicate weights. ${remedy}`;
    issues.error("no-replicates", details);
    return undefined;
  }
  const gap = found.findIndex(({ number }, k) => k > 0 && number !== found[k - 1].number + 1);
  if (gap > 0) {
    const details = `The replicate weights go from ${quote(found[gap - 1].name)} to ${quote(found[gap].name)}, so their numbers do not run in turn. Check that none is missing or repeated, as the standard errors need each once.`;
    issues.warn("replicate-gap", details);
  }
  return found.map(({ name }) => name);
}
