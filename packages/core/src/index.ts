export type { BannerCell, BannerColumn, BannerRow, BannerTable } from "./banner-table.js";
export type { Issue, Remedy } from "./issue.js";
export type { ArrowTable, CodedColumn, Column, Level, Table } from "./table.js";
export { WeightingError, type WeightingErrorCode } from "./weighting-error.js";
