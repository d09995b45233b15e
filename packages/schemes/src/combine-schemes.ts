import type { Issue } from "@w/core";
import { combineLayouts } from "./combine/combine-layouts.js";
import { type Entries, type Given, laterWins, partsOf } from "./combine/later-wins.js";
import { type Definition, EMPTY_DEFINITION } from "./definition.js";
import { IssueList } from "./issue-list.js";
import { membersOf } from "./read/entries.js";
import { type Rim, definitionOf, rimOf } from "./rim.js";
import type { SchemeDict } from "./scheme.js";
import { copySteps } from "./steps/step-definitions.js";

/** Several schemes as one, with notices of what a later one replaced. */
interface CombinedScheme {
  readonly scheme: SchemeDict;
  readonly issues: readonly Issue[];
}

/** Several schemes as one. The result is sound only where no error is added. */
function combineDefinitions(all: readonly Given<Definition>[], issues: IssueList): Definition {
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

/** Combines schemes, each under the name of its file. It throws if they conflict. */
export function combineSchemes(rims: readonly Given<Rim>[]): CombinedScheme {
  const issues = new IssueList();
  const combined = combineDefinitions(partsOf(rims, definitionOf), issues);
  issues.throwIfErrors();
  return { scheme: rimOf(combined).toJSON(), issues: issues.toArray() };
}

/** The variables of a document that holds nothing else. They are left unchecked, as a stream has forms of its own. */
function flatMembers(document: SchemeDict): Map<string, unknown> | undefined {
  const members = membersOf(document);
  members?.delete("$schema");
  const keys = ["version", "targets", "groups", "segment_by", "segments"];
  return members?.size && !keys.some((key) => members.has(key)) ? members : undefined;
}

/** Combines documents without checking them, if all are flat. */
export function combineFlatSchemes(files: readonly Given<SchemeDict>[]): CombinedScheme | undefined {
  const flat = files.flatMap(([file, document]) => {
    const members = flatMembers(document);
    return members ? [[file, members] as const] : [];
  });
  if (flat.length < files.length) return undefined;
  const issues = new IssueList();
  const targets = laterWins(flat, "targets for", issues);
  return { scheme: Object.fromEntries(targets) as SchemeDict, issues: issues.toArray() };
}
