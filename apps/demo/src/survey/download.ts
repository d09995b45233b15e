import { signal } from "@preact/signals";
import type { Note } from "../draft/note.js";
import type { DownloadKind, OutputSettings } from "../worker/analysis/downloads.js";
import { remote } from "./connection.js";
import { surveyReading } from "./files.js";
import { hasOwnWeights, isRaked, order } from "./results/asking.js";
import { outcome, survey, written } from "./state.js";

export const output = signal<OutputSettings>({ weightColumn: "", overwrite: "", outputFormat: "" });
export const isDownloading = signal(false);
/** What came up in making the last download. */
export const downloadNotes = signal<readonly Note[]>([]);

/** Long enough, in milliseconds, for a browser to have taken the file over. */
const LINK_LIFE = 60_000;

export function canDownload(kind: DownloadKind): boolean {
  // Targets that give no weights yet are still work to be saved.
  if (kind === "scheme") return outcome.value !== undefined && written.value.scheme !== undefined;
  if (surveyReading.value?.status === "reading") return false;
  return hasOwnWeights.value ? kind === "tables" || kind === "request" : isRaked.value;
}

export async function download(kind: DownloadKind): Promise<void> {
  if (isDownloading.value) return;
  isDownloading.value = true;
  const reply = await remote.analyst.download(kind, { ...order.value, output: output.value });
  isDownloading.value = false;
  downloadNotes.value = (reply.failure ?? reply.value).notes;
  if (reply.failure) return;
  const href = URL.createObjectURL(reply.value.blob);
  Object.assign(document.createElement("a"), { href, download: reply.value.name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, LINK_LIFE);
}

for (const each of [order, output, survey]) each.subscribe(() => (downloadNotes.value = []));
