// How the results ask the worker for figures.
import { computed, signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import type { FiguresName, FiguresOf } from "../../worker/analysis/figures.js";
import type { Order } from "../../worker/analysis/sample.js";
import type { Noted } from "../../worker/analyst.js";
import type { Reply } from "../../worker/reply.js";
import { remote } from "../connection.js";
import { isWeighing, outcome, survey, written } from "../state.js";
import { type Analysis, analysis } from "./request.js";

export const TABS = ["Weights", "Questions", "Tables", "Downloads"] as const;
export const tab = signal<(typeof TABS)[number]>("Weights");

export const order = computed((): Order => ({ scheme: written.value.scheme, analysis: analysis.value }));
export const hasOwnWeights = computed(() => analysis.value.weight !== "");
/** Whether the column of weights that was chosen is one that the open survey lacks. */
export const lacksOwnWeights = computed(
  () => hasOwnWeights.value && survey.value?.columns.includes(analysis.value.weight) === false,
);
/** Whether the targets give weights. */
export const isRaked = computed(() => outcome.value !== undefined && !outcome.value.failure);
/** How many requests have yet to be answered. */
export const waiting = signal(0);

interface LatestReply<Value> {
  /** The latest reply, which lags the edits. */
  readonly reply: Reply<Value> | undefined;
  readonly isCurrent: boolean;
}

/**
 * Asks the worker again whenever the survey or `key` changes, once the weighting has caught up.
 * @param pause How long edits must stop for, in milliseconds, before it asks.
 */
export function useAsked<Value>(
  ask: () => Promise<Reply<Value>>,
  key: unknown,
  pause = 0,
): LatestReply<Value> {
  const [info, text, isHeld] = [survey.value, JSON.stringify(key), isWeighing.value];
  const [last, setLast] = useState<{ info: unknown; text: string; reply: Reply<Value> }>();
  const isCurrent = last?.info === info && last?.text === text;
  // Before the paint, so that the page never looks settled between the weights and these figures.
  useLayoutEffect(() => {
    if (isHeld || isCurrent) return undefined;
    let isWanted = true;
    const finish = (): void => {
      if (isWanted) waiting.value--;
      isWanted = false;
    };
    waiting.value++;
    const timer = setTimeout(() => {
      void ask().then((reply) => {
        if (isWanted) setLast({ info, text, reply });
        finish();
      });
    }, pause);
    return () => {
      clearTimeout(timer);
      finish();
    };
  }, [info, text, isHeld]);
  return { reply: last?.info === info ? last?.reply : undefined, isCurrent };
}

/** What changes no figure of a question. */
const ONLY_WORDS = { question: "", title: "", date: "", targetsSource: "", bookTitle: "", bookFormat: "" };
const ONLY_DOWNLOADS = { reportQuestion: "", replicateColumns: "", interviews: "", questions: [] };
/** The choices take a dozen weightings, so they wait for a pause in the typing. */
const PAUSES = { answers: 0, table: 0, choices: 250 };

/** The figures of one question, under the analysis with any changes. */
export function useFigures<Name extends FiguresName>(
  name: Name,
  question: string,
  changes: Partial<Analysis> = {},
): LatestReply<Noted<FiguresOf<Name>>> {
  const now = {
    scheme: hasOwnWeights.value ? undefined : order.value.scheme,
    analysis: { ...analysis.value, ...ONLY_WORDS, ...ONLY_DOWNLOADS, ...changes },
  };
  // The summary stands for what the scheme does not hold, such as a reference sample.
  const made =
    hasOwnWeights.value || outcome.value?.failure ? undefined : outcome.value?.value.findings.summary;
  const ask = (): Promise<Reply<unknown>> => remote.analyst.figures(name, now, question);
  return useAsked(ask, [now, question, made], PAUSES[name]) as LatestReply<Noted<FiguresOf<Name>>>;
}
