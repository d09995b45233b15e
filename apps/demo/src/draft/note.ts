import type { Issue } from "@w/core";
import { formatIssue } from "@w/core/internal";
import { controlOf, optionText, withoutCode } from "./plain-words.js";

/** An issue in the app's words. */
export interface Note extends Pick<Issue, "severity" | "remedies"> {
  /** For an error or a warning, one sentence on what happened. */
  readonly text: string;
  /** The rest, which is shown on request. */
  readonly detail?: string;
  readonly variable?: string | null;
  /** The labels of the controls that it names. */
  readonly controls?: readonly string[];
}

/** Up to the first full stop that ends a sentence. One inside a user's quoted text does not. */
const FIRST_SENTENCE = /^(?:"(?:[^"\\]|\\.)*"|“[^”]*”|[^"“])*?[.?](?= +[\p{Lu}\d"“])/u;

function worded(issue: Issue, row?: (index: number) => string, hasOwnWeights = false): [string, string[]] {
  const controls = new Set<string>();
  const option = (name: string, value: unknown): string => {
    const control = controlOf(name, hasOwnWeights);
    if (control) controls.add(control.label);
    return optionText(name, value, control);
  };
  const details = withoutCode(issue.details, issue.issueType);
  return [formatIssue({ ...issue, details }, { option, row }), [...controls]];
}

/** The whole of an issue, with the app's controls for options. */
export function plainText(issue: Issue): string {
  return worded(issue)[0];
}

/**
 * Words issues with the app's controls for options, and with the file's own lines for rows.
 * @param hasOwnWeights Whether they are about weights that came with the file, whose options have other controls.
 */
export function notesOf(
  issues: readonly Issue[],
  row?: (index: number) => string,
  hasOwnWeights = false,
): Note[] {
  return issues.map((issue) => {
    const { severity, remedies, variable } = issue;
    const [whole, controls] = worded(issue, row, hasOwnWeights);
    const text = (severity !== "notice" && FIRST_SENTENCE.exec(whole)?.[0]) || whole;
    return { severity, remedies, variable, controls, text, detail: whole.slice(text.length).trim() };
  });
}
