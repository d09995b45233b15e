import { quote, refusal } from "@w/core/internal";
import { type Bins, type Definition, type Merge, type Multi, targetVariables } from "./definition.js";
import { keyFinder } from "./key-finder.js";
import { MOST_NESTING, refuse } from "./limits.js";
import { bandNameFinder } from "./named-bands.js";
import type { RakeOptions } from "./rake-options.js";

type RecipeSource =
  /** `bandNames` gives the lists of levels that may be ranges, to band the column by if it holds numbers. */
  | { readonly kind: "column"; readonly bandNames: () => readonly (readonly string[])[] }
  | Bins
  | Multi
  | { readonly kind: "cross"; readonly parts: readonly Recipe[] };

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
  if (layout.kind !== "groups") return Object.keys(where);
  const wheres = [where, ...layout.groups.map((group) => group.where)];
  return [...new Set(wheres.flatMap((each) => Object.keys(each)))];
}

/** Works out how to make the named variables. A derived variable hides a column of its name, except from itself. */
export function planVariables(
  scheme: Pick<Definition, "derive" | "merge" | "layout">,
  names: readonly string[],
): Recipes {
  const { derive, merge } = scheme;
  const bandNamesOf = (column: string, cross?: string) => bandNameFinder(scheme)(column, cross);
  const derivedName = keyFinder(derive);
  const mergedName = keyFinder(merge);
  const known = new Map<string, Recipe>();
  const recipes: Recipe[] = [];

  function sourceOf(name: string, within: readonly string[]): RecipeSource {
    const derivation = derive.get(name);
    if (derivation?.kind !== "cross")
      return derivation ?? { kind: "column", bandNames: () => bandNamesOf(name, within.at(-1)) };
    return crossOf(name, derivation.parts, within);
  }

  function crossOf(name: string, partNames: readonly string[], within: readonly string[]): RecipeSource {
    if (within.length >= MOST_NESTING)
      refuse("Crosses are nested more than 32 levels deep.", { variable: name });
    if (within.includes(name)) {
      const details = `This cross is made from itself, by way of ${quote(within.at(-1))}.`;
      throw refusal("invalid-scheme", details, { variable: name });
    }
    const parts = partNames.map((part): Recipe => {
      if (derivedName(part) !== name) return recipeOf(part, [...within, name]);
      const column = {
        kind: "column",
        name: part,
        merge: undefined,
        bandNames: () => bandNamesOf(part, name),
      } as const;
      recipes.push(column);
      return column;
    });
    return { kind: "cross", parts };
  }

  function recipeOf(spelling: string, within: readonly string[]): Recipe {
    const name = derivedName(spelling) ?? spelling;
    // A cross may band a column otherwise than the column's own targets do.
    const key =
      derive.size === 0
        ? name
        : JSON.stringify([name, bandNamesOf(name, within.at(-1)).map((list) => list.toSorted())]);
    let recipe = known.get(key);
    if (!recipe) {
      recipe = { name, merge: merge.get(mergedName(name) ?? name), ...sourceOf(name, within) };
      known.set(key, recipe);
      recipes.push(recipe);
    }
    return recipe;
  }

  const wanted = new Map<string, Recipe>();
  for (const name of names) wanted.set(name, recipeOf(name, []));
  return { wanted, recipes };
}
