import type { Issue } from "./issue.js";

const LONGEST_QUOTE = 120;
// C0 and C1 controls could drive a terminal, and direction marks could reorder the text around them.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const QUOTE_OR_OPTION = /"(?:[^"\\]|\\.)*"|`(\w+(?:\.\w+)?)(?:: ((?:"(?:[^"\\]|\\.)*"|[^`"])+))?`/g;

/** Text with its control characters written as escapes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A user's value as it appears in a message: text in double quotes, and anything else as it prints. */
export function quote(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return String(value);
  return printable(
    JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value),
  );
}

/** An option as it appears in a message: `` `missing: "keep"` ``, or `` `bounds` `` without a value. */
export function option(name: string, value?: unknown): string {
  if (value === undefined) return `\`${name}\``;
  const json = JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part));
  return `\`${name}: ${printable(json)}\``;
}

/** "a, b and c", or "a, b and 7 more" where there are more than `most`. */
export function listOf(items: readonly string[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most), countOf(items.length - most, "more", "more")] : items;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}`
    : shown.join("");
}

/** "1 row" or "1,200 rows". */
export function countOf(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${String(count).replace(/(?<!\.\d*)\B(?=(\d{3})+\b)/g, ",")} ${count === 1 ? noun : plural}`;
}

/** How a front end words the parts of an issue that depend on it. */
interface IssueWording {
  /** Names an option, with its value where the message suggests one. */
  readonly option?: (name: string, value: unknown) => string;
  /** Names a row, given its index from 0. The default counts from 1: "row 3". */
  readonly row?: (index: number) => string;
}

/** An issue as one line of text: where, what, and the first rows concerned. */
export function formatIssue(issue: Issue, wording: IssueWording = {}): string {
  const { option: nameOption, row = (index: number) => `row ${index + 1}` } = wording;
  const place = [issue.variable, issue.group].filter((part) => part !== null).join(" in ");
  const details = issue.details.replace(QUOTE_OR_OPTION, (text, name?: string, value?: string) =>
    nameOption && name !== undefined
      ? nameOption(name, value === undefined ? undefined : JSON.parse(value))
      : text,
  );
  const rows = issue.rows?.length ? ` See ${listOf(issue.rows.map(row))}.` : "";
  return `${place && `${printable(place)}: `}${details}${rows}`;
}
