import type { Issue } from "@w/core";
import { type IssueWording, countOf, printable, refusal } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { parseHTML } from "linkedom";
import { capCurveOf } from "../findings/cap-curve.js";
import { findingsOf } from "../findings/findings.js";
import type { Weighting } from "../findings/weighting.js";
import { documentOf } from "./document.js";
import { html } from "./markup.js";
import {
  headlineSection,
  heaviestSection,
  marginsSection,
  methodsSection,
  segmentMarginsSection,
  segmentsSection,
  warningsSection,
  weightsSection,
} from "./sections.js";
import { comparisonSection } from "./comparison-section.js";
import { stepsSection } from "./steps-section.js";
import { STYLE } from "./style.js";

/** What the command and the app know beyond the weighting itself. */
export interface PageContext {
  readonly title?: string;
  /** The name of the survey's file. */
  readonly source?: string;
  /** Warnings and notices from reading the files. */
  readonly issues?: readonly Issue[];
  readonly wording?: IssueWording;
  readonly comparison?: ChoiceComparison;
}

/** Half a printed page, and all of a phone's screen, so that no chart is ever scaled far. */
const CHART_WIDTH = 340;

/** A page of this many lines takes tens of megabytes. */
const MOST_MARGINS = 50_000;

function checkSize({ result: { margins } }: Weighting): void {
  if (margins.length <= MOST_MARGINS) return;
  const details = `The report would list ${countOf(margins.length, "target")}, and the limit is 50,000. Use fewer levels, segments or waves, or do without the report.`;
  throw refusal("limit", details);
}

/** The report on a table that is already raked. For the command and the app, outside the compatibility promise. */
export function reportPage(weighting: Weighting, context: PageContext = {}): string {
  checkSize(weighting);
  const findings = findingsOf(weighting);
  const canvas = { document: parseHTML("<html></html>").document, width: CHART_WIDTH };
  const title = printable(context.title?.trim() || "Weighting report");
  const issues = [...(context.issues ?? []), ...findings.issues];
  const warnings = issues.filter(({ severity }) => severity === "warning").length;
  const about = [context.source, countOf(findings.summary.rows, "respondent")].filter(Boolean).join(" · ");
  const isSegmented = findings.segments.length > 0;
  return documentOf(
    title,
    STYLE,
    html`<header>
        <h1>${title}</h1>
        <p>
          ${printable(about)}${warnings > 0 && html` · <a href="#warnings">${countOf(warnings, "warning")}</a>`}
        </p>
      </header>
      <main>
        ${[
          headlineSection(findings),
          methodsSection(findings),
          findings.steps !== undefined && stepsSection(findings.steps),
          findings.variables.length > 0 && marginsSection(canvas, findings),
          weightsSection(canvas, findings, capCurveOf(weighting.plan, weighting.result)),
          context.comparison !== undefined && comparisonSection(canvas, context.comparison),
          isSegmented && segmentsSection(findings),
          (findings.heaviest.variables.length > 0 || !findings.steps) && heaviestSection(findings),
          warningsSection(issues, context.wording),
          isSegmented && findings.variables.length > 0 && segmentMarginsSection(findings.segments),
        ]}
      </main>
      <footer>Made with Weighbridge. This page holds summary figures, and no respondent's record.</footer>`,
  );
}
