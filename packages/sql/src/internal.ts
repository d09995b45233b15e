// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { planCounting } from "./counting/counting-query.js";
export type { ResultRow } from "./counting/read-counts.js";
export { readJob } from "./job.js";
export { rakeSavedCounts } from "./rake-saved-counts.js";
