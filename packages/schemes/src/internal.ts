// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export type { Binding, Block, BoundMean, BoundTargets, BoundVariable } from "./binding.js";
export { bindScheme } from "./bind-scheme.js";
export { columnsUsed } from "./columns-used.js";
export {
  type Definition,
  type Derivation,
  type Group,
  type Layout,
  type LevelTargets,
  type Merge,
  type NamedTargets,
  type Targets,
  isNamed,
  targetSets,
  targetVariables,
} from "./definition.js";
export { fixLevelOrder } from "./fix-level-order.js";
export { sortLevels } from "./level-order.js";
export { RAKE_OPTION_NAMES } from "./read/read-options.js";
export { definitionOf } from "./rim.js";
export { toRim } from "./scheme-from-dict.js";
