// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export type { Adjustment } from "./adjustment.js";
export { badAmounts } from "./bad-amounts.js";
export { readWeightOption } from "./bind/base-weights.js";
export type { Binding, Block } from "./binding.js";
export { bindScheme } from "./bind-scheme.js";
export { crossName, isColumnNames, namesIn, withOptions } from "./column-names.js";
export { type ColumnsUsed, columnsUsed, levelColumns, sourceColumns } from "./columns-used.js";
export { combineFlatSchemes, combineSchemes } from "./combine-schemes.js";
export {
  EMPTY_DEFINITION,
  type Definition,
  type LevelTargets,
  hasTargets,
  isNamed,
  targetSets,
  targetVariables,
  withoutTargets,
} from "./definition.js";
export { fixLevelOrder } from "./fix-level-order.js";
export { sharesInWave } from "./shares-in-wave.js";
export { IssueList, checked } from "./issue-list.js";
export { sortLevels } from "./level-order.js";
export { nameOfSpan } from "./bind/bands-by-name.js";
export { checkMissingCodes } from "./bind/missing-codes.js";
export { RAKE_OPTION_NAMES, readOptions } from "./read/read-options.js";
export { definitionOf, rimOf } from "./rim.js";
export { checkTargetSums } from "./target-sums.js";
export { readDefinition, toRim } from "./scheme-from-dict.js";
export { type BoundSteps, type LogisticData, STATUS } from "./steps/bound-steps.js";
export { answeredTerm } from "./steps/check-overlap.js";
export { stepsIn } from "./steps/step-definitions.js";
export type { LevelTerm, NumberTerm } from "./steps/terms.js";
// What estimates need in order to read variables and levels as raking does.
export { type Identifiers, crossLevels, readIdentifiers } from "./bind/identifiers.js";
export { seemsToRestart } from "./bind/restarts.js";
export { findNamedLevels, looseLevel } from "./bind/find-named-levels.js";
export { matchLevels } from "./bind/match-levels.js";
export { levelsInOrder } from "./bind/name-listed-targets.js";
export { readColumn } from "./bind/read-column.js";
export { readVariable } from "./bind/read-variable.js";
export { findJoinedAnswers } from "./multi/joined-answers.js";
export { type Variable, shownNames } from "./bind/variable.js";
export { isName, levelList, membersOf } from "./read/entries.js";
export { meansNoAnswer } from "./no-answer.js";
export { readDerive } from "./read/read-derive.js";
export { writeScheme } from "./write-scheme.js";
