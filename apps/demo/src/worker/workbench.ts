import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import { type FormatName, type ReadOptions, type ReadTargetsOptions, readTargets } from "@w/io";
import { noticesOf } from "@w/io/internal";
import { type CapCurve, type Findings, type RakedTable, findingsOf } from "@w/report/internal";
import { planRaking, rakePlan } from "@w/rim/internal";
import type { FullScheme, RakeOptions } from "@w/schemes";
import { type LoadedDraft, draftOf } from "../draft/from-scheme.js";
import { type Note, notesOf } from "../draft/note.js";
import type { CapQuestion, CapSearch } from "./cap-search.js";
import { type ColumnLabels, OpenSurvey } from "./open-survey.js";
import { referenceFor } from "./reference-sample.js";
import { type Reply, replyOf } from "./reply.js";

/** What the worker is doing, and how far it has got, where that is known. */
export interface WorkerProgress {
  readonly label: string;
  readonly share?: number;
}

export interface SurveyInfo {
  readonly name: string;
  readonly format: FormatName;
  readonly rows: number;
  readonly columns: readonly string[];
  /** The wording of each column that has any. */
  readonly labels: ColumnLabels;
  /** The column that the file declares to be its weight. */
  readonly declaredWeight?: string;
  readonly notes: readonly Note[];
}

/** What the page shows of some weights. */
export interface Shown {
  readonly findings: Findings;
  /** The number of segments, of which `findings` holds only the first few. */
  readonly segmentCount: number;
  readonly notes: readonly Note[];
}

export interface Weighed {
  /** Nothing where there is no scheme yet. */
  readonly outcome?: Reply<Shown>;
}

/** The page is told of progress at most this often, in milliseconds, and not at all of work that takes less. */
const TELL_EVERY = 100;
/** Drawing more segments than this would freeze the page. */
const MOST_SEGMENTS = 100;

/** Holds the survey, and does all the reading, solving and writing, one job at a time. */
export class Workbench {
  #survey: OpenSurvey | undefined;
  #latest: CapQuestion | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #listener: ((progress: WorkerProgress | undefined) => unknown) | undefined;
  #task = "";
  #toldAt = 0;

  constructor(private readonly capSearch: CapSearch) {}

  listen(listener: (progress: WorkerProgress | undefined) => unknown): void {
    this.#listener = listener;
  }

  /** Opens a survey. If it is refused, the one before stays open. */
  open(file: File, options: ReadOptions, variables: readonly string[]): Promise<Reply<SurveyInfo>> {
    return this.#inTurn(`Reading ${file.name}`, () =>
      replyOf(async () => {
        const survey = await OpenSurvey.open(file, options, variables, (share) => {
          this.#tell({ label: this.#task, ...(share < 1 && { share }) });
        });
        this.#survey = survey;
        const { format, names } = survey.file;
        const columns = [...new Set(names)].filter((name) => name.trim() !== "");
        return {
          name: file.name,
          format,
          rows: survey.rows,
          columns,
          labels: survey.labels(),
          declaredWeight: survey.file.declaredWeight,
          notes: notesOf(noticesOf(survey.file)),
        };
      }),
    );
  }

  readTargets(
    file: File,
    options: ReadTargetsOptions,
  ): Promise<Reply<{ draft: LoadedDraft; notes: Note[] }>> {
    return replyOf(async () => {
      const { scheme, issues } = await readTargets(file, options);
      return { draft: draftOf(scheme), notes: notesOf(issues) };
    });
  }

  /** Weights the survey to a scheme. */
  weigh(scheme: FullScheme | undefined): Promise<Weighed> {
    this.capSearch.stop();
    return this.#inTurn("Reading columns", async () => {
      this.#latest = undefined;
      const reply = await this.#attempt(async (survey) => {
        if (!scheme) return undefined;
        const table = await survey.tableFor(scheme);
        const reference = await referenceFor(scheme);
        const weighting = this.#rake(table, scheme, reference);
        const { converged, summary, issues } = weighting.result;
        this.#latest = { table, scheme, reference, converged, summary };
        const { segments, ...findings } = findingsOf(weighting);
        return {
          findings: { ...findings, segments: segments.slice(0, MOST_SEGMENTS) },
          segmentCount: segments.length,
          notes: notesOf(issues, (row) => survey.file.place(row)),
        };
      });
      return { outcome: reply.failure ? reply : reply.value && { value: reply.value } };
    });
  }

  /** Efficiency against cap for the latest weights, unless others are asked for first. */
  async caps(): Promise<CapCurve | undefined> {
    return this.#latest && this.capSearch.run(this.#latest);
  }

  /** Does other work on the open survey, in its turn. The work may tell the page what it is doing. */
  withSurvey<Value>(
    work: (survey: OpenSurvey, tell: (progress: WorkerProgress) => void) => Promise<Value>,
  ): Promise<Reply<Value>> {
    return this.#inTurn("Reading columns", () =>
      this.#attempt((survey) =>
        work(survey, (progress) => {
          this.#tell(progress);
        }),
      ),
    );
  }

  #rake(table: Table, scheme: FullScheme, reference: Table | undefined): RakedTable {
    const onProgress: RakeOptions["onProgress"] = ({ iteration }) => {
      this.#tell({ label: `Weighting: step ${iteration}` });
    };
    const plan = planRaking(viewTable(table), scheme, { onProgress, reference });
    return { scheme, plan, result: rakePlan(plan).result };
  }

  #attempt<Value>(work: (survey: OpenSurvey) => Promise<Value>): Promise<Reply<Value>> {
    const survey = this.#survey;
    return replyOf(
      () => (survey ? work(survey) : Promise.reject(new Error("No survey is open."))),
      survey && ((row) => survey.file.place(row)),
    );
  }

  #inTurn<Value>(task: string, work: () => Promise<Value>): Promise<Value> {
    const done = this.#queue.then(() => {
      [this.#task, this.#toldAt] = [task, performance.now()];
      return work();
    });
    this.#queue = done.finally(() => this.#listener?.(undefined));
    return done;
  }

  #tell(progress: WorkerProgress): void {
    if (performance.now() - this.#toldAt < TELL_EVERY) return;
    this.#toldAt = performance.now();
    this.#listener?.(progress);
  }
}
