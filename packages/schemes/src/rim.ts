import { didYouMean, quote } from "@w/core/internal";
import { withOptions } from "./column-names.js";
import {
  type Definition,
  EMPTY_DEFINITION,
  type TargetLayout,
  type NamedTargets,
  isNamed,
  targetSets,
} from "./definition.js";
import { type IssueList, checked } from "./issue-list.js";
import { checkSize } from "./limits.js";
import type { ColumnNames } from "./rake-options.js";
import { readGroup } from "./read/read-groups.js";
import { readStoredOptions } from "./read/read-options.js";
import { readName } from "./read/read-scheme.js";
import { readLevelTargets, readTargets } from "./read/read-targets.js";
import type { ByLevel, FlatScheme, FullScheme, SchemeDict, SchemeGroup, SchemeOptions } from "./scheme.js";
import { writeScheme } from "./write-scheme.js";

/** A scheme, either checked or as plain data. */
export type Scheme = Rim | SchemeDict;

// Kept outside the class so that sibling packages can read a definition without its being public.
const definitions = new WeakMap<Rim, Definition>();

/** What a `Rim` holds now. Later changes to the `Rim` leave it as it is. */
export function definitionOf(rim: Rim): Definition {
  return definitions.get(rim) ?? EMPTY_DEFINITION;
}

/** A `Rim` around a definition that is already checked. */
export function rimOf(definition: Definition): Rim {
  const rim = new Rim();
  definitions.set(rim, definition);
  return rim;
}

function checkEveryGroupSized(names: readonly string[], shares: NamedTargets, issues: IssueList): void {
  const known = new Set(names);
  for (const name of shares.keys()) {
    if (!known.has(name))
      issues.error("invalid-scheme", () => `There is no group ${quote(name)}.${didYouMean(name, names)}`);
  }
  for (const name of names) {
    if (!shares.has(name)) issues.error("invalid-scheme", `The group ${quote(name)} needs a share too.`);
  }
}

/**
 * A checked scheme. It copies what it is given. A method that finds a problem throws a
 * `WeightingError` listing them all, and leaves the scheme as it was.
 *
 * @example
 * ```js
 * import { Rim, rake } from "@w/weighting";
 *
 * const scheme = new Rim("even").setTargets({ sex: { M: 50, F: 50 } });
 * console.log(rake({ sex: ["M", "M", "M", "F"] }, scheme).weights[3].toFixed(2)); // 2.00
 * ```
 */
export class Rim {
  #groupBytes = 0;

  /**
   * @param name What the weight is called; "weights" by default.
   * @param options Options for `rake`, which those given in a call override.
   */
  constructor(name?: string, options?: SchemeOptions<ColumnNames>) {
    checkSize(options);
    const definition = checked((issues) =>
      withOptions({ ...EMPTY_DEFINITION, name: readName(name, issues) }, readStoredOptions(options, issues)),
    );
    definitions.set(this, definition);
  }

  /** What the weight is called. */
  get name(): string {
    return definitionOf(this).name;
  }

  /** Sets the targets for the whole table, in place of any earlier ones. A scheme with groups has none. */
  setTargets(targets: FlatScheme): this {
    checkSize(targets);
    return this.#change((layout, issues) => {
      if (layout.kind !== "flat") {
        issues.error(
          "invalid-scheme",
          `This scheme has ${layout.kind}, each with its own targets, so it cannot have targets for the whole table.`,
        );
      }
      return { kind: "flat", targets: readTargets(targets, issues) };
    });
  }

  /** Adds some rows with targets of their own. No row may be in two groups. */
  addGroup(group: SchemeGroup): this {
    const bytes = checkSize(group, this.#groupBytes);
    this.#change((layout, issues) => {
      if (layout.kind === "segments" || (layout.kind === "flat" && layout.targets.size > 0)) {
        const held = layout.kind === "flat" ? "targets for the whole table" : "segments";
        issues.error("invalid-scheme", `This scheme has ${held}, so it cannot have groups too.`);
      }
      const groups = layout.kind === "groups" ? layout.groups : [];
      const added = readGroup(group, new Set(groups.map(({ name }) => name)), issues);
      return { kind: "groups", groups: groups.concat(added ?? []) };
    });
    this.#groupBytes = bytes;
    return this;
  }

  /** Sets the size of every group or segment, by name, as percentages, shares or counts. */
  groupTargets(shares: ByLevel): this {
    checkSize(shares);
    return this.#change((layout, issues) => {
      const sizes = readLevelTargets(shares, issues, {});
      if (layout.kind === "flat")
        issues.error("invalid-scheme", "This scheme has no groups to size. Add them first.");
      if (sizes && !isNamed(sizes))
        issues.error("invalid-scheme", `Give each group's share by name, as in {"A": 40, "B": 60}.`);
      if (layout.kind === "flat" || !sizes || !isNamed(sizes)) return layout;

      checkEveryGroupSized(
        targetSets(layout).flatMap(([name]) => name ?? []),
        sizes,
        issues,
      );
      for (const [group, targets] of targetSets(layout)) {
        // Only a group of size zero may have targets that are all zero.
        if (group !== null && sizes.get(group) !== 0) readTargets(targets, issues, group);
      }
      if (layout.kind === "segments") return { ...layout, shares: sizes };
      return {
        ...layout,
        groups: layout.groups.map((group) => ({ ...group, share: sizes.get(group.name) })),
      };
    });
  }

  /** The scheme in its full form, which `schemeFromDict` reads back with nothing lost. */
  toJSON(): FullScheme {
    return writeScheme(definitionOf(this));
  }

  #change(edit: (layout: TargetLayout, issues: IssueList) => TargetLayout): this {
    const definition = definitionOf(this);
    definitions.set(this, { ...definition, layout: checked((issues) => edit(definition.layout, issues)) });
    return this;
  }
}
