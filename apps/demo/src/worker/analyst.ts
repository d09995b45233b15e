import { type Issue, WeightingError } from "@w/core";
import type { TablesOptions } from "@w/estimate";
import { type Note, notesOf } from "../draft/note.js";
import type { Catalogue } from "./analysis/catalogue.js";
import type { Download, DownloadKind, DownloadOrder } from "./analysis/downloads.js";
import type { Fieldwork } from "./analysis/fieldwork.js";
import type { WithIssues, FiguresName, FiguresOf } from "./analysis/figures.js";
import type { Order, Sample } from "./analysis/sample.js";
import { Helper, type PostedTable, posted, received } from "./helper.js";
import type { OpenSurvey } from "./open-survey.js";
import { type Reply, replyOf } from "./reply.js";
import type { Workbench, WorkerProgress } from "./workbench.js";

/** A result with its issues in the app's words. */
export type Noted<Value> = Omit<Value, "issues"> & { readonly notes: readonly Note[] };

interface Made {
  readonly outcome: { readonly figures: WithIssues } | Pick<WeightingError, "code" | "issues">;
}

/** Makes figures in a helper. An error's own fields would not survive being posted, so they come as a value. */
export async function makeFigures(
  name: FiguresName,
  sample: Sample,
  table: PostedTable,
  request: TablesOptions,
): Promise<Made> {
  const { FIGURES } = await import("./analysis/figures.js");
  try {
    const figures = FIGURES[name]({ ...sample, table: received(table) as Sample["table"] }, request);
    return { outcome: { figures } };
  } catch (error) {
    if (error instanceof WeightingError) return { outcome: { code: error.code, issues: error.issues } };
    throw error;
  }
}

/** Does some work, and words its issues or its failure for a survey and an order. */
async function noted<Value extends WithIssues>(
  survey: OpenSurvey,
  { analysis }: Order,
  work: () => Promise<Value>,
): Promise<Reply<Noted<Value>>> {
  const word = (issues: readonly Issue[]): Note[] =>
    notesOf(issues, (row) => survey.file.place(row), analysis.weight !== "");
  try {
    const { issues, ...value } = await work();
    return { value: { ...value, notes: word(issues) } };
  } catch (error) {
    if (error instanceof WeightingError) return { failure: { code: error.code, notes: word(error.issues) } };
    return replyOf(() => Promise.reject(error instanceof Error ? error : new Error(String(error))));
  }
}

/** All that is asked of the weights. Its code is loaded when it is first used. */
export class Analyst {
  readonly #helpers = new Map<FiguresName, Helper<{ makeFigures: typeof makeFigures }>>();

  /** @param script What `startWorker` takes, of a worker that exposes `makeFigures`. */
  constructor(
    private readonly workbench: Workbench,
    private readonly script: string,
  ) {}

  catalogue(): Promise<Reply<Catalogue>> {
    return this.workbench.withSurvey(async (survey) =>
      (await import("./analysis/catalogue.js")).catalogueOf(survey),
    );
  }

  fieldwork(order: Order): Promise<Reply<Noted<Fieldwork>>> {
    return this.#inTurn(order, async (survey) =>
      (await import("./analysis/fieldwork.js")).fieldworkOf(survey, order),
    );
  }

  download(kind: DownloadKind, order: DownloadOrder): Promise<Reply<Noted<Download>>> {
    return this.#inTurn(order, async (survey, tell) =>
      (await import("./analysis/downloads.js")).DOWNLOADS[kind](survey, order, tell),
    );
  }

  /** The figures of one question. Slow ones are made in a helper, and there are none if others are asked for first. */
  async figures(
    name: FiguresName,
    order: Order,
    question: string,
  ): Promise<Reply<Noted<FiguresOf<FiguresName>>>> {
    const read = await this.#inTurn(order, async (survey) => {
      const { prepare } = await import("./analysis/figures.js");
      return { survey, issues: [], ...(await prepare(survey, name, order, question)) };
    });
    if (read.failure) return read;
    const { survey, sample, request, make } = read.value;
    return noted(survey, order, async () => {
      if (make) return make();
      const helper = this.#helpers.get(name) ?? new Helper(this.script);
      this.#helpers.set(name, helper);
      const made = await helper.run((remote) =>
        remote.makeFigures(name, sample, posted(sample.table), request),
      );
      if (!made) throw new Error("Other figures were asked for first.");
      const { outcome } = made;
      if ("code" in outcome) throw new WeightingError(outcome.code, outcome.issues);
      return outcome.figures as FiguresOf<FiguresName>;
    });
  }

  async #inTurn<Value extends WithIssues>(
    order: Order,
    work: (survey: OpenSurvey, tell: (progress: WorkerProgress) => void) => Promise<Value>,
  ): Promise<Reply<Noted<Value>>> {
    const reply = await this.workbench.withSurvey((survey, tell) =>
      noted(survey, order, () => work(survey, tell)),
    );
    return reply.failure ? reply : reply.value;
  }
}
