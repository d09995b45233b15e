// Books of tables as files, for the command and the browser app. Nothing here is covered by the compatibility promise.
export { bookCsv, bookJson } from "./book-text.js";
export { readSpec } from "./read-spec.js";
export { bookWorkbook } from "./workbook.js";
export { questionColumns, questionLabels, readQuestions } from "./book-columns.js";
