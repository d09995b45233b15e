import { refusal } from "@w/core/internal";
import { extensionOf } from "../find-format.js";
import { MOST_SCHEME_BYTES } from "../limits.js";
import { type Source, readBytes } from "../source.js";
import { openText } from "../text/open-text.js";
import { fromUtf8 } from "../text/utf8.js";

/** Reads a request for tables, in JSON or YAML, as plain data. It has yet to be checked. */
export async function readSpec(source: Source): Promise<unknown> {
  if (source.size > MOST_SCHEME_BYTES) throw refusal("limit", "The spec is larger than the limit of 16 MB.");
  const text = fromUtf8(await readBytes(await openText(source)));
  if (text.trim() === "") throw refusal("empty-file", "The file is empty.");
  return extensionOf(source.name) === "json"
    ? (await import("../targets/parse-json.js")).parseJson(text)
    : (await import("../targets/parse-yaml.js")).parseYaml(text);
}
