import { nameMatcher, quote, refusal } from "@w/core/internal";
import { type Bins, type Definition, type Merge, targetVariables } from "./definition.js";
import { MOST_NESTING, refuse } from "./limits.js";
import type { RakeOptions } from "./rake-options.js";

type RecipeSource =
  { readonly kind: "column" } | Bins | { readonly kind: "cross"; readonly parts: readonly Recipe[] };

/** How to make a variable from the columns of any table. */
export type Recipe = RecipeSource & { readonly name: string; readonly merge: Merge | undefined };

export interface Recipes {
  /** By the names that were asked for. */
  readonly wanted: ReadonlyMap<string, Recipe>;
  /** Those and all that they are made from, each after its parts. */
  readonly recipes: readonly Recipe[];
}

/** The names whose levels a scheme has targets for, or is split by. */
export function weightedNames({ layout }: Definition, { by }: RakeOptions): string[] {
  return [
    ...targetVariables(layout),
    ...(layout.kind === "segments" ? [layout.by] : []),
    ...(by ? [by] : []),
  ];
}

/** The names that only need to say whether a row is picked. */
export function filterNames({ layout }: Definition, { where = {} }: RakeOptions): string[] {
  const wheres = [where, ...(layout.kind === "groups" ? layout.groups.map((group) => group.where) : [])];
  return [...new Set(wheres.flatMap((each) => Object.keys(each)))];
}

/** Finds the one key that a name fits, exactly or loosely. */
export function keyFinder(map: ReadonlyMap<string, unknown>): (name: string) => string | undefined {
  const keys = [...map.keys()];
  const match = nameMatcher(keys);
  return (name) => {
    const { indexes } = match(name);
    return indexes.length === 1 ? keys[indexes[0]] : undefined;
  };
}

/** Works out how to make the named variables. A derived variable hides a column of its name, except from itself. */
export function planVariables(
  { derive, merge }: Pick<Definition, "derive" | "merge">,
  names: readonly string[],
): Recipes {
  const [derivedName, mergedName] = [keyFinder(derive), keyFinder(merge)];
  const known = new Map<string, Recipe>();
  const recipes: Recipe[] = [];

  function sourceOf(name: string, within: readonly string[]): RecipeSource {
    const derivation = derive.get(name);
    if (derivation?.kind !== "cross") return derivation ?? { kind: "column" };
    if (within.length >= MOST_NESTING)
      refuse("Crosses are nested more than 32 levels deep.", { variable: name });
    if (within.includes(name)) {
      const details = `This cross is made from itself, by way of ${quote(within.at(-1))}.`;
      throw refusal("invalid-scheme", details, { variable: name });
    }
    const parts = derivation.parts.map((part): Recipe => {
      if (derivedName(part) !== name) return recipeOf(part, [...within, name]);
      const column = { kind: "column", name: part, merge: undefined } as const;
      recipes.push(column);
      return column;
    });
    return { kind: "cross", parts };
  }

  function recipeOf(spelling: string, within: readonly string[]): Recipe {
    const name = derivedName(spelling) ?? spelling;
    let recipe = known.get(name);
    if (!recipe) {
      recipe = { ...sourceOf(name, within), name, merge: merge.get(mergedName(name) ?? name) };
      known.set(name, recipe);
      recipes.push(recipe);
    }
    return recipe;
  }

  return { wanted: new Map(names.map((name) => [name, recipeOf(name, [])])), recipes };
}
