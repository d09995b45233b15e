import { quote } from "@w/core/internal";
import type { Derivation, Multi } from "../definition.js";
import type { IssueList, Place } from "../issue-list.js";
import { withinLevelLimit } from "../limits.js";
import { checkKeys, isName, levelsOf, membersOf, sectionOf } from "./entries.js";
import { doubtAbout, unquoted } from "./quoted-numbers.js";

function readEdges(value: unknown, issues: IssueList, place: Place): Map<string, number> {
  const given = levelsOf(value, issues, place) ?? new Map<string, unknown>();
  if (given.size === 0) {
    issues.error(
      "invalid-scheme",
      `"bins" must give each band's lower edge, as in {"18-34": 18, "35+": 35}.`,
      place,
    );
  }
  withinLevelLimit(given.size, issues, place);
  const bandAt = new Map<number, string>();
  for (const [band, start] of given) {
    const edge = start === null ? -Infinity : unquoted(start);
    if (typeof edge !== "number" || !(edge < Infinity)) {
      const details = `The lower edge of ${quote(band)} must be a number, or null for none, not ${quote(start)}.${doubtAbout(start)}`;
      issues.error("invalid-scheme", details, place);
    } else if (bandAt.has(edge)) {
      issues.error(
        "invalid-scheme",
        `The bands ${quote(bandAt.get(edge))} and ${quote(band)} both start at ${edge}.`,
        place,
      );
    } else {
      bandAt.set(edge, band);
    }
  }
  return new Map(Array.from(bandAt, ([edge, band]) => [band, edge]));
}

function readMulti(
  members: ReadonlyMap<string, unknown>,
  issues: IssueList,
  place: Place,
): Multi | undefined {
  const [given, separator] = [members.get("multi"), members.get("separator")];
  if (isName(given)) {
    checkKeys(members, ["multi", "separator"], "A column of joined answers", issues, place);
    if (typeof separator === "string" && separator !== "") return { kind: "joined", from: given, separator };
    issues.error(
      "invalid-scheme",
      `Give the text between the answers in a cell, as in "separator": ";".`,
      place,
    );
    return undefined;
  }
  checkKeys(members, ["multi"], "A question with a column for each choice", issues, place);
  const choices = [...(levelsOf(given, issues, place) ?? [])];
  const columns = new Map(choices.flatMap(([choice, column]) => (isName(column) ? [[choice, column]] : [])));
  if (choices.length > 0 && new Set(columns.values()).size === choices.length)
    return { kind: "choices", columns };
  const details = `"multi" must name a column of joined answers, or give each choice a column of its own, as in {"TV": "q5_1", "Radio": "q5_2"}.`;
  issues.error("invalid-scheme", details, place);
  return undefined;
}

function readDerivation(value: unknown, issues: IssueList, place: Place): Derivation | undefined {
  const members = membersOf(value) ?? new Map<string, unknown>();
  if (members.has("multi")) return readMulti(members, issues, place);
  if (members.has("cross")) {
    checkKeys(members, ["cross"], "A cross", issues, place);
    const given = members.get("cross");
    const parts: unknown[] = Array.isArray(given) ? Array.from(given) : [];
    if (parts.length > 1 && parts.every(isName) && new Set(parts).size === parts.length)
      return { kind: "cross", parts };
    issues.error("invalid-scheme", `"cross" must list two or more different variables.`, place);
    return undefined;
  }
  checkKeys(members, ["from", "bins", "cross", "multi"], "A derived variable", issues, place);
  const from = members.get("from");
  if (isName(from)) return { kind: "bins", from, bins: readEdges(members.get("bins"), issues, place) };
  issues.error(
    "invalid-scheme",
    `A derived variable needs "from" (a column's name) and "bins", or else "cross" or "multi".`,
    place,
  );
  return undefined;
}

export function readDerive(value: unknown, issues: IssueList): Map<string, Derivation> {
  const derive = new Map<string, Derivation>();
  for (const [variable, given] of sectionOf(value, `"derive" must be an object of variables`, issues)) {
    const derivation = readDerivation(given, issues, { variable });
    if (derivation) derive.set(variable, derivation);
  }
  return derive;
}
