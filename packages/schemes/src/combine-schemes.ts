import { combineLayouts } from "./combine/combine-layouts.js";
import { type Entries, type Given, laterWins, partsOf } from "./combine/later-wins.js";
import { type Definition, EMPTY_DEFINITION } from "./definition.js";
import type { IssueList } from "./issue-list.js";
import { copySteps } from "./steps/step-definitions.js";

export { type Given, laterWins };

/** Several schemes as one. The result is sound only where no error is added. */
export function combineDefinitions(all: readonly Given<Definition>[], issues: IssueList): Definition {
  const combined = <Value>(
    what: string,
    pick: (definition: Definition) => Entries<Value>,
  ): Map<string, Value> => laterWins(partsOf(all, pick), what, issues, { quietIfSame: true });
  return {
    name:
      all.map(([, { name }]) => name).findLast((name) => name !== EMPTY_DEFINITION.name) ??
      EMPTY_DEFINITION.name,
    derive: combined("a way to derive", ({ derive }) => derive),
    merge: combined("levels to merge in", ({ merge }) => merge),
    ...Object.fromEntries(combined<unknown>("the step", (each) => Object.entries(copySteps(each)))),
    layout: combineLayouts(
      partsOf(all, ({ layout }) => layout),
      issues,
    ),
    means: combined("the mean of", ({ means }) => means),
    options: Object.fromEntries(combined<unknown>("the option", ({ options }) => Object.entries(options))),
  };
}
