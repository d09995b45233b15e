// What the editor asks of the worker. All but the profiles is loaded when it is first used.
import type { ReadOptions, ReadTargetsOptions } from "@w/io";
import type { Profiles } from "../draft/answers.js";
import type { ProfileRequest } from "../draft/profile-request.js";
import type { CensusOutline, CensusSums, matchCensus } from "./census.js";
import type { ColumnGlance } from "./glance.js";
import type { Histogram } from "./histogram.js";
import { type ReferenceInfo, openReference } from "./reference-sample.js";
import { type Reply, replyOf } from "./reply.js";
import { profilesOf } from "./scheme-profiles.js";
import type { Workbench } from "./workbench.js";

export class EditorApi {
  readonly #workbench: Workbench;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
  }

  profiles(request: ProfileRequest): Promise<Reply<Profiles>> {
    return this.#workbench.withSurvey((survey) => profilesOf(survey, request));
  }

  glance(): Promise<Reply<ColumnGlance[]>> {
    return this.#workbench.withSurvey(async (survey) => (await import("./glance.js")).glanceAt(survey));
  }

  histogram(column: string, missingValues: readonly string[]): Promise<Reply<Histogram>> {
    return this.#workbench.withSurvey(async (survey) =>
      (await import("./histogram.js")).histogramOf(survey, column, missingValues),
    );
  }

  openCensus(file: File, options: ReadOptions): Promise<Reply<CensusOutline>> {
    return this.#workbench.withSurvey(async (survey) =>
      (await import("./census.js")).openCensus(survey, file, options),
    );
  }

  async matchCensus(levels: readonly string[]): Promise<ReturnType<typeof matchCensus>> {
    return (await import("./census.js")).matchCensus(levels);
  }

  sumCensus(file: File, options: ReadTargetsOptions): Promise<Reply<CensusSums>> {
    return replyOf(async () => (await import("./census.js")).sumCensus(file, options));
  }

  openReference(file: File): Promise<Reply<ReferenceInfo>> {
    return replyOf(() => openReference(file));
  }
}
