import { looseName, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import { checkKeys, isName, membersOf } from "../read/entries.js";
import { readWhere } from "../read/read-where.js";
import { type Nonresponse, type Propensity, STATUS_KEYS, type StepDefinitions } from "./step-definitions.js";

type StepEntries = ReadonlyMap<string, unknown>;

/** A step's keys and values; `undefined` if the scheme does not have it, or it is not an object. */
function stepMembers(
  scheme: StepEntries,
  step: string,
  example: string,
  issues: IssueList,
): StepEntries | undefined {
  const value = scheme.get(step);
  const members = membersOf(value);
  if (value !== undefined && !members)
    issues.error("invalid-scheme", `"${step}" must be an object such as ${example}, not ${quote(value)}.`);
  return members;
}

function readVariables(members: StepEntries, key: string, least: number, issues: IssueList): string[] {
  const value = members.get(key);
  const names: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
  if (names.length < least || !names.every(isName)) {
    issues.error("invalid-scheme", `"${key}" must list variables by name, as in ["region", "age"].`);
    return [];
  }
  const repeated = names.find(
    (name, i) => names.findIndex((each) => looseName(each) === looseName(name)) < i,
  );
  if (repeated !== undefined) issues.error("invalid-scheme", `"${key}" lists ${quote(repeated)} twice.`);
  return names;
}

function readNonresponse(members: StepEntries, issues: IssueList): Nonresponse {
  checkKeys(members, [...STATUS_KEYS, "classes", "model"], `"nonresponse"`, issues);
  const statuses = STATUS_KEYS.filter((key) => key === "respondents" || members.has(key)).map((key) => {
    const value = members.get(key) ?? {};
    if (membersOf(value)?.size === 0) {
      const details = `"nonresponse" needs "${key}" to pick some rows, as in {"status": ["Complete"]}.`;
      issues.error("invalid-scheme", details);
    }
    return [key, readWhere(value, issues, null, `"${key}"`)] as const;
  });
  const method = members.has("model") ? "model" : "classes";
  if (members.has("classes") === members.has("model")) {
    const advice = members.has("model") ? ", not both" : `. For a single class, give "classes": []`;
    issues.error("invalid-scheme", `"nonresponse" needs "classes" or "model"${advice}.`);
  }
  return {
    respondents: {},
    ...Object.fromEntries(statuses),
    [method]: members.has(method) ? readVariables(members, method, Number(method === "model"), issues) : [],
  };
}

function readPropensity(members: StepEntries, issues: IssueList): Propensity {
  checkKeys(members, ["on"], `"propensity"`, issues);
  return { on: readVariables(members, "on", 1, issues) };
}

/** The steps among the keys of a full scheme. */
export function readSteps(scheme: StepEntries, issues: IssueList): StepDefinitions {
  const example = `{"respondents": {"status": ["Complete"]}, "classes": ["region"]}`;
  const nonresponse = stepMembers(scheme, "nonresponse", example, issues);
  const propensity = stepMembers(scheme, "propensity", `{"on": ["education", "age"]}`, issues);
  return {
    ...(nonresponse && { nonresponse: readNonresponse(nonresponse, issues) }),
    ...(propensity && { propensity: readPropensity(propensity, issues) }),
  };
}
