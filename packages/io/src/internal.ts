// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export type { AddedColumn, Batch, Chunks, DataFile } from "./format.js";
