import { printable, refusal } from "@w/core/internal";
import { isScalar, parseDocument, visit } from "yaml";
import { MOST_DEPTH, lineAt, repeatedKey, tooDeep } from "./document-errors.js";
import { keepingOrder } from "./keeping-order.js";

/** An alias can nest a value within itself, so depth is checked here too. */
function plain(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth >= MOST_DEPTH) throw tooDeep();
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  if (!(value instanceof Map)) return value;
  return keepingOrder(new Map([...value].map(([key, item]) => [String(key), plain(item, depth + 1)])));
}

/** Parses YAML with every key as text, so that the levels `01` and `1` stay apart. */
export function parseYaml(source: string): unknown {
  const text = source.replace(/\r\n?/g, "\n");
  // The parser's own search for repeated keys takes time quadratic in their number.
  const document = parseDocument(text, { stringKeys: true, uniqueKeys: false, prettyErrors: false });
  const problem = [...document.errors, ...document.warnings].at(0);
  if (problem?.code === "RESOURCE_EXHAUSTION") throw tooDeep();
  if (problem) {
    const why = printable(problem.message).replace(/["`]/g, "'");
    throw refusal("invalid-yaml", `The YAML on line ${lineAt(text, problem.pos[0])} cannot be read. ${why}.`);
  }
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const key of items.map((item) => item.key).filter(isScalar)) {
        const name = String(key.value);
        if (seen.has(name)) throw repeatedKey(name, lineAt(text, key.range?.[0] ?? 0));
        seen.add(name);
      }
    },
  });
  let value: unknown;
  try {
    value = document.toJS({ mapAsMap: true });
  } catch {
    throw refusal(
      "invalid-yaml",
      "The YAML has an alias (*name) with no anchor, or too many aliases. Put any level that starts with * in quotes.",
    );
  }
  return plain(value, 0);
}
