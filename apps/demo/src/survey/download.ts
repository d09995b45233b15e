import { signal } from "@preact/signals";
import type { Note } from "../draft/note.js";
import type { OutputSettings } from "../worker/downloads.js";
import type { DownloadKind } from "../worker/workbench.js";
import { remote } from "./connection.js";
import { written } from "./state.js";

export const output = signal<OutputSettings>({ weightColumn: "", overwrite: "", outputFormat: "" });
export const isDownloading = signal(false);
/** What came up in making the last download. */
export const downloadNotes = signal<readonly Note[]>([]);

/** Long enough, in milliseconds, for a browser to have taken the file over. */
const LINK_LIFE = 60_000;

export async function download(kind: DownloadKind): Promise<void> {
  const { scheme } = written.value;
  if (!scheme || isDownloading.value) return;
  isDownloading.value = true;
  const reply = await remote.workbench.download(kind, scheme, output.value);
  isDownloading.value = false;
  downloadNotes.value = (reply.failure ?? reply.value).notes;
  if (reply.failure) return;
  const href = URL.createObjectURL(reply.value.blob);
  Object.assign(document.createElement("a"), { href, download: reply.value.name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, LINK_LIFE);
}

for (const each of [written, output]) each.subscribe(() => (downloadNotes.value = []));
