// A scheme's own variables in words, for a reader who has never seen the scheme.
import { countOf, listOf } from "@w/core/internal";
import type { Definition } from "@w/schemes/internal";
import { significant } from "./figures.js";

type Derived = Pick<Definition, "derive">;

/** What a reader calls a variable. A cross goes by its parts, as "sex by age", and not by a name such as "cell". */
export function variableTitle(definition: Derived, name: string): string {
  const how = definition.derive.get(name);
  return how?.kind === "cross" ? how.parts.map((part) => variableTitle(definition, part)).join(" by ") : name;
}

function bandsText(bins: ReadonlyMap<string, number>): string {
  const bands = [...bins].sort(([, a], [, b]) => a - b);
  const edges = bands.map(([, edge]) => significant(edge, 15));
  const described = bands.map(([name, edge], k) => {
    const next = edges.at(k + 1);
    if (edge === -Infinity) return `“${name}” (${next === undefined ? "any value" : `under ${next}`})`;
    return `“${name}” (${edges[k]} ${next === undefined ? "and over" : `to under ${next}`})`;
  });
  return `${countOf(bands.length, "band")}: ${listOf(described, Infinity)}`;
}

/** A sentence for each band and cross among some variables, and for those that they are made from. */
export function derivationSentences(definition: Derived, used: readonly unknown[]): string[] {
  const { derive } = definition;
  const names = new Set(used);
  for (const name of names) {
    const how = typeof name === "string" ? derive.get(name) : undefined;
    if (how?.kind === "cross") for (const part of how.parts) names.add(part);
  }
  return [...derive].flatMap(([name, how]) => {
    if (!names.has(name)) return [];
    if (how.kind === "bins")
      return name === how.from
        ? `The values of ${name} were grouped into ${bandsText(how.bins)}.`
        : `Here ${name} is ${how.from} grouped into ${bandsText(how.bins)}.`;
    if (how.kind !== "cross") return [];
    const parts = how.parts.map((part) => variableTitle(definition, part));
    return `The answers on ${listOf(parts, Infinity)} were interlocked, so that each combination of them was a group of its own.`;
  });
}
