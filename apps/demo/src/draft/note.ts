import type { Issue } from "@w/core";
import { formatIssue } from "@w/core/internal";
import { controlText } from "./controls.js";

/** An issue in the app's words. */
export interface Note extends Pick<Issue, "severity" | "remedies"> {
  readonly text: string;
}

/** Words issues with the app's controls for options, and with the file's own lines for rows. */
export function notesOf(issues: readonly Issue[], row?: (index: number) => string): Note[] {
  return issues.map((issue) => ({
    severity: issue.severity,
    remedies: issue.remedies,
    text: formatIssue(issue, { option: controlText, row }),
  }));
}
