import { computed, effect, signal } from "@preact/signals";
import type { Named } from "../../ui/checklist.js";
import type { Catalogue } from "../../worker/analysis/catalogue.js";
import { remote } from "../connection.js";
import { survey, variables, written } from "../state.js";
import { analysis } from "./request.js";

/** What the open survey holds, once that has been read. */
const catalogue = signal<Catalogue>();

effect(() => {
  const info = survey.value;
  catalogue.value = undefined;
  if (!info) return;
  void remote.analyst.catalogue().then((reply) => {
    // Whatever is wrong with the file is told when a question is read.
    const plain = { questions: info.columns.map((name) => ({ name })), likely: [] };
    if (survey.value === info) catalogue.value = reply.failure ? plain : reply.value;
  });
});

/** All that can be a question or head a banner: the survey's columns, and then the scheme's own variables. */
export const questions = computed((): readonly Named[] => {
  const own = catalogue.value?.questions ?? [];
  const derived = analysis.value.weight ? [] : Object.keys(written.value.scheme?.derive ?? {});
  return [
    ...own,
    ...derived.filter((name) => !own.some((each) => each.name === name)).map((name) => ({ name })),
  ];
});

/** The question that is shown. Until one is chosen, it is the first that is not weighted on. */
export const question = computed((): string | undefined => {
  const { question: chosen, weight, banner } = analysis.value;
  if (questions.value.some(({ name }) => name === chosen)) return chosen;
  const likely = catalogue.value?.likely ?? [];
  const sources = Object.values(written.value.scheme?.derive ?? {}).map((how) => "from" in how && how.from);
  const taken = new Set([weight, ...banner, ...variables.value, ...sources]);
  return likely.find((name) => !taken.has(name)) ?? likely.at(0) ?? questions.value.at(0)?.name;
});
