import { expose, proxy } from "comlink";
import poll from "../../../../examples/poll.csv?raw";
import targets from "../../../../examples/targets.json?raw";
import { Analyst, makeFigures } from "./analyst.js";
import { CapSearch, compareCaps } from "./cap-search.js";
import { EditorApi } from "./editor-api.js";
import { Workbench } from "./workbench.js";

// Long jobs run in other copies of this worker, which cost no second download.
const workbench = new Workbench(new CapSearch(import.meta.url));
const api = {
  workbench: proxy(workbench),
  editor: proxy(new EditorApi(workbench)),
  analyst: proxy(new Analyst(workbench, import.meta.url)),
  compareCaps,
  makeFigures,
  example: (): { survey: File; targets: File } => ({
    survey: new File([poll], "poll.csv"),
    targets: new File([targets], "targets.json"),
  }),
};

export type SurveyWorker = typeof api;

expose(api);
