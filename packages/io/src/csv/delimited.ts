import type { Format } from "../format.js";
import { openDelimited } from "./open-delimited.js";
import { writeDelimited } from "./write-delimited.js";

export const csv: Format = {
  open: (source, options) => openDelimited(source, options, "csv"),
  write: (from, added) => writeDelimited(from, added, ","),
};

export const tsv: Format = {
  open: (source, options) => openDelimited(source, options, "tsv"),
  write: (from, added) => writeDelimited(from, added, "\t"),
};
