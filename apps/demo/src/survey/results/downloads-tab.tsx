import type { ComponentChildren, VNode } from "preact";
import { CONTROLS } from "../../draft/controls.js";
import { Field } from "../../ui/field.js";
import { Icon } from "../../ui/icon.js";
import type { DownloadKind } from "../../worker/analysis/downloads.js";
import { canDownload, download, output } from "../download.js";
import { draft, survey, written } from "../state.js";
import { AnalysisField, DesignFields } from "./analysis-fields.js";
import { analysis, ask } from "./request.js";

const OUTPUT = ["weightColumn", "overwrite", "outputFormat"] as const;

function Save({
  kind,
  children,
}: {
  readonly kind: DownloadKind;
  readonly children: ComponentChildren;
}): VNode {
  return (
    <button disabled={!canDownload(kind)} onClick={() => void download(kind)}>
      <Icon name="down" />
      {children}
    </button>
  );
}

/** Fills in what the app knows of a report: today's date, and the published tables that the targets came from. */
function ReportShortcuts(): VNode {
  const sources = [...new Set(draft.value.lists.flatMap(({ source }) => source?.name ?? []))].join("; ");
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  return (
    <>
      <button
        class="quiet"
        onClick={() => {
          ask({ date: today });
        }}
      >
        Date it today
      </button>
      {sources !== "" && sources !== analysis.value.targetsSource && (
        <button
          class="quiet"
          onClick={() => {
            ask({ targetsSource: sources });
          }}
        >
          Name the table that the targets came from
        </button>
      )}
    </>
  );
}

/** What goes into each file. */
export function DownloadsTab(): VNode {
  const variables = new Set([
    ...(survey.value?.columns ?? []),
    ...Object.keys(written.value.scheme?.derive ?? {}),
  ]);
  return (
    <>
      <section class="card">
        <h2>The weighted file</h2>
        <p class="hint">
          Your survey with a column of weights added. Replicate weights, such as 500 of them, let other
          software give margins of error that allow for the weighting. They are drawn by the bootstrap.
        </p>
        <div class="fields roomy">
          {OUTPUT.map((name) => (
            <Field
              key={name}
              control={CONTROLS[name]}
              value={output.value[name]}
              onChange={(value) => (output.value = { ...output.value, [name]: value })}
            />
          ))}
          <AnalysisField name="replicateColumns" />
        </div>
        <DesignFields />
        <div class="actions">
          <Save kind="data">Save the weighted file</Save>
        </div>
      </section>
      <section class="card">
        <h2>The report</h2>
        <p class="hint">
          One page on the weighting, to send to a client or to print as a PDF. It can show what the choices
          did to one question.
        </p>
        <div class="fields roomy">
          <AnalysisField name="title" />
          <AnalysisField name="date" />
          <AnalysisField name="targetsSource" />
          <AnalysisField name="reportQuestion" names={[...variables]} />
        </div>
        <div class="actions">
          <Save kind="report">Save the report</Save>
          <ReportShortcuts />
        </div>
      </section>
      <section class="card">
        <h2>To do it again</h2>
        <p class="hint">
          The scheme holds the targets and settings, and loads as a targets file. The request lists the
          tables, for a colleague who makes them with the command.
        </p>
        <div class="actions">
          <Save kind="scheme">Save the scheme</Save>
          <Save kind="request">Save the request for tables</Save>
        </div>
      </section>
    </>
  );
}
