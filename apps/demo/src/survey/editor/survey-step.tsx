import { countOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { CONTROLS } from "../../draft/controls.js";
import { FileButton } from "../../ui/file-button.js";
import { Icon } from "../../ui/icon.js";
import { progress } from "../connection.js";
import { openExample, openSurvey, surveyReading } from "../files.js";
import { isExample, survey } from "../state.js";
import { act } from "./act.js";
import { HistoryBar } from "./history-bar.js";
import { FILE_CONTROLS, ReadingNotes } from "./reading-notes.js";

function CurrentFile(): VNode {
  const [info, reading] = [survey.value, surveyReading.value];
  if (!info || reading?.status === "reading") {
    const share = progress.value?.share;
    return (
      <div>
        <strong>Reading {printable(reading?.file.name ?? "the example")}</strong>
        <progress
          aria-label="Reading"
          key={share === undefined}
          {...(share !== undefined && { value: share })}
        />
      </div>
    );
  }
  const facts = [
    countOf(info.rows, "row"),
    countOf(info.columns.length, "column"),
    CONTROLS.outputFormat.choices[info.format],
  ];
  return (
    <div>
      <strong>{printable(info.name)}</strong> {isExample.value && <span class="tag">Synthetic example</span>}
      <p class="hint">{facts.join(" · ")}</p>
      <div class="links">
        <button class="link" onClick={act((actions) => actions.showFirstRows())}>
          See the first rows
        </button>
      </div>
    </div>
  );
}

export function SurveyStep({ isOver }: { readonly isOver: boolean }): VNode {
  const reading = surveyReading.value;
  return (
    <>
      <HistoryBar />
      <section class="step" aria-labelledby="survey-step">
        <header>
          <h2 id="survey-step">Survey</h2>
          {!isExample.value && (
            <button class="quiet" onClick={() => void openExample()}>
              Open the example
            </button>
          )}
        </header>
        <div class={isOver ? "dropzone over" : "dropzone"}>
          <div class="current">
            <Icon name="file" />
            <CurrentFile />
          </div>
          <div class="invitation">
            <FileButton label="Choose a survey" onFile={openSurvey} isPrimary={isExample.value} />
            <p class="hint">or drop one here</p>
          </div>
          <p class="hint">CSV, Excel, SPSS, Stata, Parquet, Arrow or JSON</p>
        </div>
        {reading && (!isExample.value || reading.status === "refused") && (
          <ReadingNotes reading={reading} controls={FILE_CONTROLS} reopen={openSurvey} />
        )}
      </section>
    </>
  );
}
