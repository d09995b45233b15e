import { findCells, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import { withinLevelLimit } from "../limits.js";
import { CROSS_SEPARATOR, type Spellings, type Variable } from "./variable.js";

/** The combinations of `parts` that occur. One is missing if any of its parts is. */
export function crossedVariable(
  name: string,
  parts: readonly Variable[],
  issues: IssueList,
): Variable | undefined {
  const { size, ofRow, codes } = findCells(parts, parts[0].codes.length);
  if (!withinLevelLimit(size, issues, { variable: name })) return undefined;

  const piecesOf = (code: number, kind: "names" | "labels"): Spellings =>
    parts.map((part, p) => part[kind][codes[p][code]]);
  const joined = (kind: "names" | "labels"): Spellings =>
    Array.from({ length: size }, (_, code) => {
      const pieces = piecesOf(code, kind);
      return pieces.includes(undefined) ? undefined : pieces.join(CROSS_SEPARATOR);
    });
  const names = joined("names");

  const aside = new Map<number, "missing" | "unbanded">();
  const firstCode = new Map<string, number>();
  names.forEach((level, code) => {
    if (level === undefined) return;
    const reason = parts.map((part, p) => part.aside.get(codes[p][code])).find(Boolean);
    if (reason) aside.set(code, reason);
    const first = firstCode.get(level) ?? code;
    firstCode.set(level, first);
    if (parts.some((part, p) => part.names[codes[p][first]] !== part.names[codes[p][code]])) {
      const details = `${quote(level)} stands for two combinations, as some answers contain "|". Rename them with "merge".`;
      issues.error("ambiguous-level", details, { variable: name });
    }
  });
  const labelled = parts.some((part) => part.labels !== part.names);
  return {
    name,
    codes: ofRow,
    size,
    names,
    labels: labelled ? joined("labels") : names,
    ordered: false,
    aside,
    parts,
  };
}
