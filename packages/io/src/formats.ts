import { fileError } from "./file-error.js";
import type { Format } from "./format.js";
import type { FormatName } from "./read-options.js";

/** How each format's module is loaded. */
const LOADERS: Readonly<Partial<Record<FormatName, () => Promise<Format>>>> = {
  csv: async () => (await import("./csv/delimited.js")).csv,
  tsv: async () => (await import("./csv/delimited.js")).tsv,
  json: async () => (await import("./json/json.js")).json,
  jsonl: async () => (await import("./json/json.js")).jsonl,
  // xlsx: () => import("./xlsx/index.js"),
};

export async function loadFormat(name: FormatName): Promise<Format> {
  const load = LOADERS[name];
  if (!load) throw fileError("unknown-format", `The format ${name} cannot be read or written.`);
  return load();
}
