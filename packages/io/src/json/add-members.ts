import { parseTree } from "jsonc-parser";
import type { AddedColumn } from "../format.js";

/** A row's JSON with a member's value replaced, or `undefined` if it has no such member. */
function withReplaced(text: string, name: string, value: number): string | undefined {
  const old = parseTree(text)?.children?.findLast(({ children }) => children?.[0].value === name)
    ?.children?.[1];
  return old && text.slice(0, old.offset) + String(value) + text.slice(old.offset + old.length);
}

/** A row's JSON with its added values, and all else as it was written. */
export function addMembers(
  json: string,
  row: number,
  added: readonly AddedColumn[],
  names: readonly string[],
): string {
  let text = json;
  for (const { name, values, replaces } of added) {
    const key = replaces === undefined ? name : names[replaces];
    const replaced = replaces === undefined ? undefined : withReplaced(text, key, values[row]);
    const members = text.slice(0, -1).trimEnd();
    const indent = /^\{(\s*)/.exec(members)?.[1] ?? "";
    const member = `${indent}${JSON.stringify(key)}:${indent && " "}${values[row]}`;
    text = replaced ?? `${members}${members === "{" ? "" : ","}${member}${text.slice(members.length)}`;
  }
  return text;
}
