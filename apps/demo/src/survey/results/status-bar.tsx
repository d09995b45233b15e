import { fixedPercent, printable } from "@w/core/internal";
import { assessmentOf } from "@w/report/internal";
import type { VNode } from "preact";
import { Icon } from "../../ui/icon.js";
import { Notes } from "../../ui/notes.js";
import { progress } from "../connection.js";
import { canDownload, download, downloadNotes, isDownloading } from "../download.js";
import { isWeighing, outcome } from "../state.js";
import { hasOwnWeights, lacksOwnWeights, waiting } from "./asking.js";
import { failureTitle } from "./failure-panel.js";
import { goTo } from "./go-to.js";
import { analysis } from "./request.js";

const DOWNLOADS = [
  { kind: "data", label: "Weighted file" },
  { kind: "tables", label: "Tables" },
  { kind: "report", label: "Report" },
  { kind: "scheme", label: "Scheme" },
] as const;

const STATUSES = {
  met: "Targets met",
  "nearly-met": "Targets nearly met",
  qualified: "Not met as given",
  missed: "Targets missed",
};

function statusOf(): { tone: string; text: string } {
  const now = outcome.value;
  if (lacksOwnWeights.value) return { tone: "poor", text: "Choose the weights again" };
  if (hasOwnWeights.value)
    return { tone: "", text: `Using the weights in ${printable(analysis.value.weight)}` };
  if (!now) return { tone: "", text: isWeighing.value ? "Working" : "Waiting for targets" };
  if (now.failure) return { tone: "poor", text: failureTitle(now.failure) };
  const { findings } = now.value;
  const efficiency = `efficiency ${fixedPercent(findings.summary.efficiency / 100)}`;
  return {
    tone: assessmentOf(findings).tone,
    text: `${STATUSES[findings.verdict.status]}, ${efficiency}`,
  };
}

/** Stays in sight while the user edits: how things stand, and the downloads. */
export function StatusBar(): VNode {
  const { tone, text } = statusOf();
  const now = progress.value;
  const isBusy = isWeighing.value || isDownloading.value || waiting.value > 0 || now !== undefined;
  return (
    <div class="status-bar" data-busy={isBusy}>
      <div class="status">
        <p role="status" class={now ? undefined : tone}>
          {now ? now.label : text}
          {now?.share !== undefined && <span aria-hidden="true">: {fixedPercent(now.share, 0)}</span>}
        </p>
        <button class="quiet" onClick={() => document.getElementById("results")?.scrollIntoView()}>
          Show
        </button>
      </div>
      <div class="actions" role="group" aria-label="Download">
        {DOWNLOADS.map(({ kind, label }) => (
          <button
            key={kind}
            class={kind === (hasOwnWeights.value ? "tables" : "data") ? "primary" : undefined}
            aria-label={`Download the ${label.toLowerCase()}`}
            disabled={!canDownload(kind)}
            onClick={() => void download(kind)}
          >
            <Icon name="down" />
            {label}
          </button>
        ))}
      </div>
      <div class="download-notes" role="alert">
        <Notes notes={downloadNotes.value.map((note) => ({ ...note, remedies: undefined }))} goTo={goTo} />
        {downloadNotes.value.length > 0 && (
          <button
            class="quiet square"
            aria-label="Close these messages"
            onClick={() => (downloadNotes.value = [])}
          >
            <Icon name="cross" />
          </button>
        )}
      </div>
    </div>
  );
}
