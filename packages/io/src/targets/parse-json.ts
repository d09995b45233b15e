import { quote, refusal } from "@w/core/internal";
import { type Node, type ParseError, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { MOST_DEPTH, lineAt, repeatedKey, tooDeep } from "./document-errors.js";
import { keepingOrder } from "./keeping-order.js";

function checkDepth(text: string): void {
  let depth = 0;
  const enter = (): void => {
    if (++depth > MOST_DEPTH) throw tooDeep();
  };
  const leave = (): void => {
    depth--;
  };
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

function valueOf(node: Node, text: string): unknown {
  const { type, children = [] } = node;
  if (type === "array") return children.map((child) => valueOf(child, text));
  if (type !== "object") return node.value;
  const members = new Map<string, unknown>();
  for (const { children: [key, value] = [] } of children) {
    const name = String(key.value);
    if (members.has(name)) throw repeatedKey(name, lineAt(text, key.offset));
    members.set(name, valueOf(value, text));
  }
  return keepingOrder(members);
}

/** Parses JSON that a person may have typed: comments and trailing commas pass, but a key given twice does not. */
export function parseJson(text: string): unknown {
  checkDepth(text);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (tree && errors.length === 0) return valueOf(tree, text);
  const [{ error, offset }] = errors;
  const why = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const near = /.{1,30}/u.exec(text.slice(offset, offset + 60))?.[0];
  const details = `The JSON on line ${lineAt(text, offset)} cannot be read: ${why} at ${near ? quote(near) : "the end of the file"}.`;
  throw refusal("invalid-json", details);
}
