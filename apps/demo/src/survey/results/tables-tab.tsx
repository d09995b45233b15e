import { type Book, countOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { Checklist } from "../../ui/checklist.js";
import { Field } from "../../ui/field.js";
import { Icon } from "../../ui/icon.js";
import { Notes } from "../../ui/notes.js";
import { download } from "../download.js";
import { survey } from "../state.js";
import { AnalysisField, DesignFields } from "./analysis-fields.js";
import { useFigures } from "./asking.js";
import { BannerTable } from "./banner-table.js";
import { question as shown, questions } from "./catalogue.js";
import { ANALYSIS_CONTROLS } from "./controls.js";
import { LeftOut, Nets } from "./nets.js";
import { QuestionPicker } from "./question-picker.js";
import { Refusal } from "./refusal.js";
import { analysis, ask } from "./request.js";

function answersIn(book: Book | undefined): string[] {
  return book?.tables[0].rows.filter(({ kind }) => kind === "share").map(({ level }) => level) ?? [];
}

function Preview({ question }: { readonly question: string }): VNode {
  const { reply, isCurrent } = useFigures("table", question);
  const book = reply?.failure ? undefined : reply?.value.book;
  const levels = book?.tables[0].question === question ? answersIn(book) : [];
  return (
    <section class="card question" aria-busy={!isCurrent} aria-label="One table">
      <QuestionPicker question={question} />
      {book && <BannerTable book={book} />}
      {reply?.failure ? <Refusal failure={reply.failure} /> : <Notes notes={reply?.value.notes ?? []} />}
      <Nets question={question} levels={levels} />
      <LeftOut question={question} levels={levels} />
    </section>
  );
}

function FilterLevels({ column }: { readonly column: string }): VNode {
  const { reply } = useFigures("answers", column, {
    means: [],
    shares: [column],
    withinLevels: [],
    banner: [],
  });
  if (reply?.failure) return <Refusal failure={reply.failure} />;
  return (
    <Checklist
      legend={`Keep those whose ${printable(column)} is`}
      hint="They are picked after the weighting. With nothing ticked, everyone is kept."
      items={answersIn(reply?.value.book).map((name) => ({ name }))}
      chosen={analysis.value.withinLevels}
      onChange={(withinLevels) => {
        ask({ withinLevels });
      }}
    />
  );
}

function BookCard(): VNode {
  const { questions: chosen, withinColumn } = analysis.value;
  return (
    <section class="card">
      <h2>The book of tables</h2>
      <div class="fields roomy">
        <AnalysisField name="bookTitle" />
        <AnalysisField name="bookFormat" />
        <AnalysisField name="confidence" />
        <AnalysisField name="test" />
        <Field
          control={ANALYSIS_CONTROLS.withinColumn}
          names={questions.value.map(({ name }) => name)}
          labels={survey.value?.labels}
          value={withinColumn}
          onChange={(value) => {
            ask({ withinColumn: value, withinLevels: [] });
          }}
        />
      </div>
      {withinColumn !== "" && <FilterLevels key={withinColumn} column={withinColumn} />}
      <details>
        <summary>
          Questions:{" "}
          {chosen.length > 0 ? `the ${countOf(chosen.length, "that is", "that are")} ticked` : "all"}
        </summary>
        <Checklist
          legend="Questions in the book"
          hint="With nothing ticked, every column has a table but for identifiers, weights, dates and free text."
          items={questions.value}
          chosen={chosen}
          onChange={(ticked) => {
            ask({ questions: ticked });
          }}
        />
      </details>
      <DesignFields />
      <div class="actions">
        <button class="primary" onClick={() => void download("tables")}>
          <Icon name="down" />
          Download the book
        </button>
      </div>
    </section>
  );
}

/** A banner, any one table under it, and the book of them all. */
export function TablesTab(): VNode {
  const question = shown.value;
  if (question === undefined) return <p class="hint">Reading the questions…</p>;
  return (
    <>
      <section class="card">
        <Checklist
          legend="Banner"
          hint="Tick the groups to compare. Each of their levels becomes a column of every table."
          items={questions.value}
          chosen={analysis.value.banner}
          onChange={(banner) => {
            ask({ banner });
          }}
        />
      </section>
      <Preview question={question} />
      <BookCard />
    </>
  );
}
