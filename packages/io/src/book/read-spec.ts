import type { Issue } from "@w/core";
import { refusal } from "@w/core/internal";
import { extensionOf } from "../find-format.js";
import { MOST_SCHEME_BYTES } from "../limits.js";
import { noticesOf } from "../open-file.js";
import { type Source, readBytes } from "../source.js";
import { openText } from "../text/open-text.js";
import { fromUtf8 } from "../text/utf8.js";

/** Reads a request for tables, in JSON or YAML, as plain data. It has yet to be checked. */
export async function readSpec(source: Source): Promise<{ spec: unknown; issues: Issue[] }> {
  if (source.size > MOST_SCHEME_BYTES) throw refusal("limit", "The spec is larger than the limit of 16 MB.");
  const file = await openText(source);
  if (file.issues.some(({ severity }) => severity === "warning"))
    throw refusal(
      "invalid-encoding",
      "The spec is not all in UTF-8, so its letters would be misread. Save it as UTF-8.",
    );
  const text = fromUtf8(await readBytes(file));
  if (text.trim() === "") throw refusal("empty-file", "The file is empty.");
  const spec =
    extensionOf(source.name) === "json"
      ? (await import("../targets/parse-json.js")).parseJson(text)
      : (await import("../targets/parse-yaml.js")).parseYaml(text);
  return { spec, issues: noticesOf({ detected: file.detected, issues: [] }) };
}
