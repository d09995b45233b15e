import { quote, refusal, viewTable } from "@w/core/internal";
import type { Rim } from "@w/schemes";
import {
  type Definition,
  type Variable,
  checked,
  columnsUsed,
  definitionOf,
  mergedTargets,
  poolTable,
} from "@w/schemes/internal";
import { type Row, fieldNamed } from "./field-named.js";

/** So many combinations of answers are remembered, so that memory stays bounded whatever arrives. */
const MOST_REMEMBERED = 50_000;

/** A scheme's `derive` and `merge`, applied to one row at a time by the code that applies them to a table. */
export class Recoding {
  /** The fields that are read as numbers. */
  readonly numeric: readonly string[];
  private readonly definition: Definition;
  private readonly sources: readonly string[];
  private readonly known = new Map<string, Row>();

  private constructor(readonly scheme: Rim) {
    const { categorical, numeric } = columnsUsed(scheme);
    const definition = definitionOf(scheme);
    const banded = [...definition.derive.values()].flatMap((each) => (each.kind === "bins" ? each.from : []));
    this.numeric = numeric.filter((name) => banded.includes(name));
    this.sources = [...new Set([...categorical, ...this.numeric])];
    this.definition = { ...definition, means: new Map() };
  }

  /** The recoding of a scheme, if it has any. */
  static of(scheme: Rim): Recoding | undefined {
    const { derive, merge } = definitionOf(scheme);
    return derive.size + merge.size > 0 ? new Recoding(scheme) : undefined;
  }

  /** The same for two recodings that derive and merge alike. */
  get signature(): string {
    const { derive, merge } = this.definition;
    const sorted = (_: string, value: unknown): unknown =>
      value instanceof Map
        ? [...(value as Map<string, unknown>)].sort(([a], [b]) => (a < b ? -1 : 1))
        : value;
    return JSON.stringify([derive, merge], sorted);
  }

  /** A variable's targets with those of merged levels added up. */
  merged(name: string, targets: ReadonlyMap<string, number>): ReadonlyMap<string, number> {
    const variable = this.variables(this.sources.map(() => null)).get(name);
    return variable ? mergedTargets(variable, targets) : targets;
  }

  /** A row with its level of each of the scheme's variables. */
  apply(row: Row): Row {
    const answers = this.sources.map((name) => {
      const field = fieldNamed(row, name);
      if (field !== undefined) return row[field];
      throw refusal("missing-column", `The row has no field ${quote(name)}.`, { variable: name });
    });
    const key = JSON.stringify(answers);
    let levels = this.known.get(key);
    if (!levels) {
      levels = Object.fromEntries(
        Array.from(this.variables(answers), ([name, each]) => [name, levelIn(each)]),
      );
      if (this.known.size === MOST_REMEMBERED) this.known.clear();
      this.known.set(key, levels);
    }
    return { ...row, ...levels };
  }

  private variables(answers: readonly unknown[]): ReadonlyMap<string, Variable> {
    const view = viewTable(Object.fromEntries(this.sources.map((name, k) => [name, [answers[k]]])));
    return checked((issues) => poolTable(view, this.definition, {}, issues)).variables;
  }
}

function levelIn({ name, names, codes, aside }: Variable): string | null {
  const level = names[codes[0]] ?? null;
  if (aside.has(codes[0]))
    throw refusal("unknown-level", `${quote(level)} is in none of the bands.`, { variable: name });
  return level;
}
