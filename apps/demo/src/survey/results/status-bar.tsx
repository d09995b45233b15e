import { fixedPercent } from "@w/core/internal";
import { assessmentOf } from "@w/report/internal";
import type { VNode } from "preact";
import { Icon } from "../../ui/icon.js";
import { Notes } from "../../ui/notes.js";
import { progress } from "../connection.js";
import { download, downloadNotes, isDownloading } from "../download.js";
import { surveyReading } from "../files.js";
import { isWeighing, outcome, written } from "../state.js";
import { failureTitle } from "./failure-panel.js";

const DOWNLOADS = [
  { kind: "data", label: "Weighted file" },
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
  const isBusy = isWeighing.value || isDownloading.value || now !== undefined;
  const isReady =
    outcome.value !== undefined && !outcome.value.failure && surveyReading.value?.status !== "reading";
  // Targets that give no weights yet are still work to be saved.
  const canSave = outcome.value !== undefined && written.value.scheme !== undefined;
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
            class={kind === "data" ? "primary" : undefined}
            aria-label={`Download the ${label.toLowerCase()}`}
            disabled={!(kind === "scheme" ? canSave : isReady)}
            onClick={() => void download(kind)}
          >
            <Icon name="down" />
            {label}
          </button>
        ))}
      </div>
      <div class="download-notes" role="alert">
        <Notes notes={downloadNotes.value} />
      </div>
    </div>
  );
}
