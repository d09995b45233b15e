export { type ReportOptions, htmlReport } from "./html-report.js";
