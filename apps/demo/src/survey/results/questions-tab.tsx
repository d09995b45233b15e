import { printable } from "@w/core/internal";
import { comparisonCaption, comparisonTable } from "@w/report/internal";
import { comparisonChart, comparisonLines } from "@w/report/internal/charts";
import type { VNode } from "preact";
import { Chart } from "../../ui/chart.js";
import { DataTable } from "../../ui/data-table.js";
import { AnalysisField, DesignFields } from "./analysis-fields.js";
import { AnswersCard } from "./answers-card.js";
import { hasOwnWeights, useFigures } from "./asking.js";
import { question as shown } from "./catalogue.js";
import { QuestionPicker } from "./question-picker.js";
import { Refusal } from "./refusal.js";

/** The table has the one level that the chart draws. */
const MOST_LEVELS = 1;

function ChoicesCard({ question }: { readonly question: string }): VNode {
  const { reply, isCurrent } = useFigures("choices", question);
  const comparison = reply?.failure ? undefined : reply?.value.comparison;
  const table = comparison && comparisonTable(comparison, MOST_LEVELS);
  return (
    <section class="card" aria-busy={!isCurrent}>
      <h2>What the choices did</h2>
      {!reply && <p class="hint">Weighting in other ways…</p>}
      {reply?.failure && <Refusal failure={reply.failure} />}
      {table && (
        <div class="variable">
          <h3>
            {printable(comparison.column)}: {table.head[1]}
          </h3>
          <div class={`pair lines-${comparisonLines(comparison)}`}>
            <Chart
              label="The estimate and its margin of error under each weighting. The table holds the figures."
              version={comparison}
              draw={(canvas) => comparisonChart(canvas, comparison)}
            />
            <DataTable table={table} name="What the choices did" />
          </div>
        </div>
      )}
      {comparison && <p class="hint">{comparisonCaption(comparison, MOST_LEVELS)}</p>}
    </section>
  );
}

function Question({ question }: { readonly question: string }): VNode {
  const { reply, isCurrent } = useFigures("answers", question);
  return (
    <>
      <section class="card question" aria-busy={!isCurrent}>
        <QuestionPicker question={question} />
        {reply?.failure ? <Refusal failure={reply.failure} /> : reply && <AnswersCard {...reply.value} />}
      </section>
      {!hasOwnWeights.value && reply && !reply.failure && <ChoicesCard question={question} />}
    </>
  );
}

/** Any question with the weights and without, and what each choice in the weighting did to it. */
export function QuestionsTab(): VNode {
  const question = shown.value;
  return (
    <>
      {question === undefined ? <p class="hint">Reading the questions…</p> : <Question question={question} />}
      <section class="card" aria-label="The weights and the sample">
        <AnalysisField name="weight" />
        <DesignFields />
      </section>
    </>
  );
}
