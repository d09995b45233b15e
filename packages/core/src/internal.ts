// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { addMargins } from "./add-margins.js";
export { type Amounts, Ones, arrayOf } from "./amounts.js";
export { arrowNumberReader } from "./arrow-numbers.js";
export {
  BASE_ROWS,
  type Book,
  type BookTable,
  type BannerSpan,
  UNTESTED_MARKS,
  bannerPages,
  baseText,
  figureText,
  meanDecimals,
  rowName,
} from "./book.js";
export { type Cells, findCells, poolRows, rowsAsCells } from "./cells.js";
export { type Rule, checkOption, checkOptions } from "./check-options.js";
export { allBelow } from "./checked-codes.js";
export { combineCodes } from "./combine-codes.js";
export { type Codes, type Factor, allocateCodes, gather, gatherCodes, recode } from "./codes.js";
export { decimalValue } from "./decimal-value.js";
export { didYouMean } from "./did-you-mean.js";
export { distinctValues } from "./distinct-values.js";
export { type EncodedColumn, encodeColumn } from "./encode-column.js";
export { findColumn } from "./find-column.js";
export { issue } from "./issue.js";
export { countOf, formatIssue, listOf, option, printable, quote } from "./issue-text.js";
export { kernel } from "./kernels/kernels.js";
export { levelName } from "./level-name.js";
export { looseName, nameMatcher } from "./match-name.js";
export { printedFloat } from "./narrow-float.js";
export { nearestName } from "./nearest-name.js";
export { missingValuesIn, splitMissingValue } from "./missing-values.js";
export { figure, fixed, fixedPercent, percent } from "./number-text.js";
export {
  EXAMPLE_ROWS,
  type NumericColumn,
  bareNumbers,
  findRows,
  notNumbers,
  numericColumn,
  toNumber,
} from "./numeric-column.js";
export { type NamedRange, readRange } from "./range-name.js";
export { RESPONSE_SETS, type ResponseSet, findQuestion } from "./response-sets.js";
export { type DecimalMark, type Readings, markShownBy, readingsOf } from "./spelled-number.js";
export { incompleteBeta } from "./statistics/incomplete-beta.js";
export {
  CONFIDENCE,
  type Interval,
  SMALL_BASE,
  shareInterval,
  symmetricInterval,
  unanimousInterval,
} from "./statistics/interval.js";
export { FIXED, simpleVarianceOfMean, withoutNoise } from "./statistics/noise.js";
export { criticalT, twoSidedTail } from "./statistics/student-t.js";
export { kishSize, sum } from "./sums.js";
export { isArrowTable, isCodedColumn, isList, isMissing, isRecord } from "./table.js";
export { type TableView, viewTable } from "./table-view.js";
export { tabulate, totalAmount } from "./tabulate.js";
export { errorFor, refusal, throwIfErrors } from "./weighting-error.js";
