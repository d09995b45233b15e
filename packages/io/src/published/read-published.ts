import type { Issue, WeightingError } from "@w/core";
import { checkOptions, errorFor, issue, listOf, option, quote, throwIfErrors } from "@w/core/internal";
import { crossName } from "@w/schemes/internal";
import { inapplicable, noticesOf, openFile } from "../open-file.js";
import type { Source } from "../source.js";
import { type ReadTargetsOptions, TARGETS_RULES, fileOptions } from "../targets/options.js";
import { sumBestTable } from "./choose-table.js";
import { readPages } from "./layout/read-pages.js";
import { looksLikeMicrodata } from "./looks-like-microdata.js";
import { countMicrodata } from "./microdata.js";
import { type Request, readRequest } from "./request.js";
import { type TargetSource, sourceNotices } from "./sources.js";

type SumsByVariable = Record<string, Record<string, number>>;

/** A flat scheme of sums or, where variables are crossed, a full one. */
export type WantedScheme =
  SumsByVariable | { version: 1; derive: Record<string, { cross: string[] }>; targets: SumsByVariable };

/** The targets that were asked for, with the cells that each was summed from. */
export interface WantedTargets {
  readonly scheme: WantedScheme;
  readonly sources: readonly TargetSource[];
  readonly issues: readonly Issue[];
}

function schemeOf(sources: readonly TargetSource[], { variables, margins }: Request): WantedScheme {
  const parts = margins.map((margin) => margin.map((v) => variables[v].name));
  const levelsOf = (name: string): [string, number][] =>
    sources.filter(({ variable }) => variable === name).map(({ level, value }) => [level, value]);
  const targets = Object.fromEntries(
    parts.map(crossName).map((name) => [name, Object.fromEntries(levelsOf(name))]),
  );
  const crosses = parts
    .filter(({ length }) => length > 1)
    .map((cross) => [crossName(cross), { cross }] as const);
  return crosses.length === 0 ? targets : { version: 1, derive: Object.fromEntries(crosses), targets };
}

async function fromMicrodata(source: Source, request: Request): Promise<WantedTargets> {
  const file = await openFile(source, fileOptions(request.options));
  const { sources, issues } = await countMicrodata(file, request);
  const details = `Each row counts as one person. If a column holds counts or weights, name it with ${option("frequency")}.`;
  const counted = request.options.frequency === undefined ? [issue("notice", "rows-counted", details)] : [];
  return { scheme: schemeOf(sources, request), sources, issues: [...noticesOf(file), ...counted, ...issues] };
}

function askForFrequency(columns: readonly string[], { variables }: Request): WeightingError {
  const names = variables.map(({ name }) => name);
  const details = `This looks like a row for each person, and ${listOf(columns.map(quote))} may say how many people each stands for. Use ${option("frequency", columns[0])}, or count each row as one person with ${option("columns", names)}.`;
  const remedies = [
    ...columns.map((frequency) => ({ label: frequency, options: { frequency } })),
    { label: "Count each row as one person", options: { columns: names } },
  ];
  return errorFor([issue("error", "choice-needed", details, { remedies })]);
}

/**
 * Makes the targets that `want` or `columns` asks for, from a published table or from microdata. Where the user
 * must choose, it throws issues of the type `"choice-needed"`, each with a remedy for every choice.
 */
export async function readWantedTargets(source: Source, options: ReadTargetsOptions): Promise<WantedTargets> {
  throwIfErrors(checkOptions(options, TARGETS_RULES));
  throwIfErrors(
    inapplicable(
      options,
      ["variableColumn", "categoryColumn", "segmentBy"],
      `targets made with ${option("want")} or ${option("cross")}`,
    ),
  );
  const request = readRequest(options);
  if (options.frequency !== undefined || options.columns !== undefined) return fromMicrodata(source, request);
  const pages = await readPages(source, fileOptions(options));
  const microdata =
    options.pick === undefined && pages.unit !== "value"
      ? looksLikeMicrodata(pages.pages, request)
      : undefined;
  if (microdata?.weights.length) throw askForFrequency(microdata.weights, request);
  if (microdata) return fromMicrodata(source, request);
  const { sources, issues } = sumBestTable(pages, request);
  return {
    scheme: schemeOf(sources, request),
    sources,
    issues: [...noticesOf(pages), ...sourceNotices(sources, pages.unit), ...issues],
  };
}
