import type { Format } from "./format.js";
import type { FormatName } from "./read-options.js";

/** How each format's module is loaded. */
export const LOADERS: Readonly<Partial<Record<FormatName, () => Promise<Format>>>> = {
  // xlsx: () => import("./xlsx/index.js"),
};
