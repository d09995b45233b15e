import type { Format } from "../format.js";
import { openJson } from "./open-json.js";
import { writeJson } from "./write-json.js";

export const json: Format = {
  open: (source, options) => openJson(source, options, "json"),
  write: (from, added) => writeJson(from, added, "json"),
};

export const jsonl: Format = {
  open: (source, options) => openJson(source, options, "jsonl"),
  write: (from, added) => writeJson(from, added, "jsonl"),
};
