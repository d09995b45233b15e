import { countOf, fixed, fixedPercent, meanDecimals, printable } from "@w/core/internal";
import type { ComparedChoice } from "@w/estimate";
import type { VNode } from "preact";
import { Notes } from "../../ui/notes.js";
import type { AnswersResult } from "../../worker/analysis/figures.js";
import type { Noted } from "../../worker/analyst.js";
import { hasOwnWeights } from "./asking.js";

type AnswerFigure = ComparedChoice["figures"][number];

/** More rows than this would slow every edit down. The book has them all. */
export const MOST_ROWS = 50;

/** A share without the weights, and with them and its interval, on a line that runs from 0 to `most`. */
function Dots({ before, after, most }: { before: AnswerFigure; after: AnswerFigure; most: number }): VNode {
  const x = (share: number): string => `${(100 * share) / most}%`;
  return (
    <svg class="dots" aria-hidden="true">
      <line class="track" x1="0" x2="100%" y1="50%" y2="50%" />
      <line class="interval" x1={x(after.interval[0])} x2={x(after.interval[1])} y1="50%" y2="50%" />
      <circle class="before" cx={x(before.estimate)} cy="50%" r={4} />
      <circle class="after" cx={x(after.estimate)} cy="50%" r={4} />
    </svg>
  );
}

/** One question, weighted beside unweighted. */
export function AnswersCard({ book, comparison, marginOfError, notes }: Noted<AnswersResult>): VNode {
  const [{ label, columns, rows, multi }] = book.tables;
  const [unweighted, weighted] = comparison.rows.map(({ figures }) => figures);
  const isMean = comparison.statistic === "mean";
  const pairs = rows.slice(0, MOST_ROWS).flatMap((row) => {
    const [before, after] = [unweighted, weighted].map((all) =>
      all.find(({ level }) => isMean || level === row.level),
    );
    return before && after ? { before, after } : [];
  });
  const most =
    Math.max(...pairs.flatMap(({ before, after }) => [before.estimate, after.interval[1] || 0])) || 1;
  const amount = (value: number): string =>
    isMean ? fixed(value, meanDecimals(rows[0])) : fixed(100 * value, 1);
  const cell = ({ estimate, marginOfError: margin }: AnswerFigure): VNode => (
    <>
      {isMean ? amount(estimate) : fixedPercent(estimate)}
      {/* A share of nobody or of everybody has no spread to give a margin. */}
      <small> {isMean || (estimate > 0 && estimate < 1) ? `± ${amount(margin)}` : ""}</small>
    </>
  );
  return (
    <>
      <header>
        <h2>{printable(label)}</h2>
        {!isMean && (
          <p class="legend">
            <span class="key-unweighted">Unweighted</span>
            <span class="key-weighted">Weighted, with its interval</span>
          </p>
        )}
      </header>
      <div class="scroll" role="group" aria-label="Weighted beside unweighted" tabIndex={0}>
        <table class="answers">
          <thead>
            <tr>
              <th scope="col" class="label">
                {isMean ? "Figure" : "Answer"}
              </th>
              {!isMean && <td class="plot" />}
              {["Unweighted", "Weighted", "Change"].map((text) => (
                <th scope="col" class="number">
                  {text}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pairs.map(({ before, after }) => (
              <tr>
                <th scope="row" class="label">
                  {printable(after.level ?? "Mean")}
                </th>
                {!isMean && (
                  <td class="plot">
                    <Dots before={before} after={after} most={most} />
                  </td>
                )}
                <td class="number">{cell(before)}</td>
                <td class="number weighted">{cell(after)}</td>
                <td class="number">
                  {amount(after.estimate - before.estimate).replace(/^(?=[\d.,]*[1-9])/, "+")}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        Base: {countOf(columns[0].n, "respondent")} who answered, an effective base of{" "}
        {fixed(columns[0].effectiveBase)}. {multi && "Several answers were allowed. "}
        {rows.length > MOST_ROWS && `Shown: the first ${MOST_ROWS} of ${fixed(rows.length)} answers. `}
        Margins of error are for 95% confidence{isMean
          ? ""
          : " and, like the change, in percentage points"}.{" "}
        {hasOwnWeights.value
          ? `For the weighted figures: ${book.notes.find(({ heading }) => heading === "Standard errors")?.text ?? ""}`
          : "They allow for the weighting, so a figure that the targets fix has none."}{" "}
        The margin to quote for the whole survey, from its weights alone, is ±&nbsp;
        {fixed(100 * marginOfError, 1)} points.
      </p>
      <Notes notes={notes} />
    </>
  );
}
