import type { Format } from "./format.js";
import type { FormatName } from "./read-options.js";

/** How each format's module is loaded. */
const LOADERS: Readonly<Record<FormatName, () => Promise<Format>>> = {
  csv: async () => (await import("./csv/delimited.js")).csv,
  tsv: async () => (await import("./csv/delimited.js")).tsv,
  json: async () => (await import("./json/json.js")).json,
  jsonl: async () => (await import("./json/json.js")).jsonl,
  xlsx: () => import("./xlsx/index.js"),
  sav: () => import("./spss/index.js"),
  dta: () => import("./stata/index.js"),
  parquet: () => import("./parquet/index.js"),
  arrow: () => import("./arrow/index.js"),
};

export function loadFormat(name: FormatName): Promise<Format> {
  return LOADERS[name]();
}
