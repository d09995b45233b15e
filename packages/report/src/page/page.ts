import type { Issue } from "@w/core";
import { countOf, formatIssue, printable, refusal } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { parseHTML } from "linkedom";
import { capCurveOf } from "../findings/cap-curve.js";
import { findingsOf } from "../findings/findings.js";
import type { RakedTable } from "../findings/weighting.js";
import { withTargetsSource } from "../words/methods.js";
import { variableTitle } from "../words/variables.js";
import { documentOf } from "./document.js";
import { html } from "./markup.js";
import {
  headlineSection,
  heaviestSection,
  issuesSection,
  marginsSection,
  methodsSection,
  segmentMarginsSection,
  segmentsSection,
  weightsSection,
} from "./sections.js";
import { comparisonSection } from "./comparison-section.js";
import { stepsSection } from "./steps-section.js";
import { STYLE } from "./style.js";

/** What a report says of itself. Each is shown as it is written. */
export interface ReportHeading {
  /** The page's heading: "Weighting report" by default. */
  readonly title?: string;
  /** The date to show, such as "3 May 2026" or the days of fieldwork. There is none by default. */
  readonly date?: string;
  /** Where the targets came from, such as "Census 2021, adults in England". */
  readonly targetsSource?: string;
}

/** What the command and the app know beyond the weighting itself. */
export interface PageContext extends ReportHeading {
  /** The name of the survey's file. */
  readonly source?: string;
  /** Warnings and notices from reading the files. */
  readonly issues?: readonly Issue[];
  /** An issue in the words of the command or the app. */
  readonly word?: (issue: Issue) => string;
  readonly comparison?: ChoiceComparison;
}

/** Half a printed page, and all of a phone's screen, so that no chart is ever scaled far. */
const CHART_WIDTH = 340;

/** A page of this many lines takes tens of megabytes. */
const MOST_MARGINS = 50_000;

function checkSize({ result: { margins } }: RakedTable): void {
  if (margins.length <= MOST_MARGINS) return;
  const details = `The report would list ${countOf(margins.length, "target")}, and the limit is 50,000. Use fewer levels, segments or waves, or do without the report.`;
  throw refusal("limit", details);
}

/** The report on a table that is already raked. For the command and the app, outside the compatibility promise. */
export function reportPage(weighting: RakedTable, context: PageContext = {}): string {
  checkSize(weighting);
  const findings = findingsOf(weighting);
  const canvas = { document: parseHTML("<html></html>").document, width: CHART_WIDTH };
  const title = printable(context.title?.trim() || "Weighting report");
  const issues = [...(context.issues ?? []), ...findings.issues].map(({ variable, ...rest }) => ({
    ...rest,
    variable: variable && variableTitle(weighting.plan.binding.definition, variable),
  }));
  const { word = formatIssue } = context;
  const targetsSource = printable(context.targetsSource?.trim() ?? "");
  const warnings = issues.filter(({ severity }) => severity === "warning").length;
  const about = [context.date?.trim(), context.source, countOf(findings.summary.rows, "respondent")]
    .filter(Boolean)
    .join(" · ");
  const isSegmented = findings.segments.length > 0;
  return documentOf(
    title,
    STYLE,
    html`<header>
        <h1>${title}</h1>
        <p>
          ${printable(about)}${warnings > 0 && html` · <a href="#warnings">${countOf(warnings, "warning")}</a>`}
        </p>
        ${targetsSource !== "" && html`<p>Source of the targets: ${targetsSource}</p>`}
      </header>
      <main>
        ${[
          headlineSection(findings),
          issuesSection(issues, "warning", word),
          methodsSection(withTargetsSource(findings.methods, context.targetsSource)),
          findings.steps !== undefined && stepsSection(findings.steps),
          findings.variables.length > 0 && marginsSection(canvas, findings),
          weightsSection(canvas, findings, capCurveOf(weighting.plan, weighting.result)),
          context.comparison !== undefined && comparisonSection(canvas, context.comparison),
          isSegmented && segmentsSection(findings),
          (findings.heaviest.variables.length > 0 || !findings.steps) && heaviestSection(findings),
          issuesSection(issues, "notice", word),
          isSegmented && findings.variables.length > 0 && segmentMarginsSection(findings.segments),
        ]}
      </main>
      <footer>Made with Weighbridge. This page holds summary figures, and no respondent's record.</footer>`,
  );
}
