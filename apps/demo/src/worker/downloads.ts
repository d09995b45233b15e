import type { FormatName } from "@w/io";
import {
  type WriteContext,
  extensionOf,
  findReplaced,
  formatOfOutput,
  noticesOf,
  writeFile,
} from "@w/io/internal";
import type { Weighting } from "@w/report/internal";
import { type FullScheme, schemeFromDict } from "@w/schemes";
import { type Note, notesOf } from "../draft/note.js";
import type { OpenSurvey } from "./open-survey.js";

export interface Download {
  readonly name: string;
  readonly blob: Blob;
  readonly notes: readonly Note[];
}

/** How to write the weighted file, as its controls hold it. */
export interface OutputSettings {
  readonly weightColumn: string;
  readonly overwrite: string;
  readonly outputFormat: string;
}

const stemOf = ({ name }: OpenSurvey): string => name.replace(/(\.[a-z]+(?=\.(gz|zip)$))?\.[^.]*$/i, "");

export async function weightedFile(
  survey: OpenSurvey,
  { result }: Weighting,
  settings: OutputSettings,
): Promise<Download> {
  const { file } = survey;
  const format: FormatName = formatOfOutput(`.${settings.outputFormat}`) ?? file.format;
  const extension = format === "sav" && extensionOf(survey.name) === "zsav" ? "zsav" : format;
  const name = settings.weightColumn.trim() || "weights";
  const [replaces] = findReplaced(file, [name], settings.overwrite !== "");
  const context: WriteContext = { extension, issues: [] };
  // A blob of each piece lets the browser move a large file out of this worker's memory as it grows.
  const pieces: Blob[] = [];
  for await (const chunk of writeFile(file, [{ name, values: result.weights, replaces }], format, context))
    pieces.push(new Blob([chunk.slice()]));
  const blob = new Blob(pieces, { type: "application/octet-stream" });
  return { name: `${stemOf(survey)}-weighted.${extension}`, blob, notes: notesOf(context.issues) };
}

export async function reportFile(survey: OpenSurvey, weighting: Weighting): Promise<Download> {
  const { reportPage } = await import("@w/report/internal/page");
  const issues = noticesOf(survey.file).filter(({ severity }) => severity === "warning");
  const page = reportPage(weighting, {
    source: survey.name,
    issues,
    word: (issue) => notesOf([issue])[0].text,
  });
  return { name: `${stemOf(survey)}-report.html`, blob: new Blob([page], { type: "text/html" }), notes: [] };
}

export function schemeFile(survey: OpenSurvey, scheme: FullScheme): Download {
  const text = `${JSON.stringify(schemeFromDict(scheme), null, 2)}\n`;
  return {
    name: `${stemOf(survey)}-scheme.json`,
    blob: new Blob([text], { type: "application/json" }),
    notes: [],
  };
}
