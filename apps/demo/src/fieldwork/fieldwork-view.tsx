import { countOf, fixed, fixedPercent, printable } from "@w/core/internal";
import type { Quota, QuotaList, TextTable } from "@w/report/internal";
import type { VNode } from "preact";
import { remote } from "../survey/connection.js";
import { openSurvey, surveyReading } from "../survey/files.js";
import { AnalysisField } from "../survey/results/analysis-fields.js";
import { order, useAsked } from "../survey/results/asking.js";
import { isExample, survey } from "../survey/state.js";
import { DataTable } from "../ui/data-table.js";
import { FileButton } from "../ui/file-button.js";
import { Notes } from "../ui/notes.js";
import { reveal } from "../ui/reveal.js";
import { useDrop } from "../ui/use-drop.js";
import type { Fieldwork } from "../worker/analysis/fieldwork.js";
import type { Noted } from "../worker/analyst.js";

const [MOST_NEXT, MOST_LISTS, MOST_LEVELS] = [6, 24, 60];

const titleOf = ({ variable, segment }: QuotaList): string =>
  printable(segment === null ? variable : `${variable} in ${segment}`);

/** The controls that a message names are all in the first view. */
function goTo(label: string): void {
  location.hash = "#survey";
  reveal(label);
}

function quotaTable({ quotas }: QuotaList, isPlanned: boolean): TextTable {
  const cells = ({ level, count, share, target, planned = 0, needed }: Quota): string[] => [
    printable(level),
    fixed(count),
    ...(isPlanned ? [fixed(planned)] : [count > 0 ? fixedPercent(share) : "–", fixedPercent(target)]),
    needed > 0 ? fixed(needed) : isPlanned ? "Full" : "–",
  ];
  return {
    head: ["Level", "So far", ...(isPlanned ? ["Quota"] : ["Share", "Target"]), "More needed"],
    labels: 1,
    rows: quotas.slice(0, MOST_LEVELS).map((quota) => ({ cells: cells(quota) })),
  };
}

function Next({ lists, planned }: Pick<Fieldwork, "lists" | "planned">): VNode {
  const pressing = lists
    .flatMap((list) => list.quotas.filter(({ needed }) => needed > 0).map((quota) => ({ list, ...quota })))
    .sort((a, b) => a.filled - b.filled || b.needed - a.needed)
    .slice(0, MOST_NEXT);
  return (
    <section class="card">
      <h2>Whom to recruit next</h2>
      <p class="hint">
        {pressing.length === 0
          ? "No level is short."
          : planned === undefined
            ? "Those furthest behind come first, each with how many more of that level alone would bring its share up to the target."
            : "Those furthest behind come first, each with how many more would fill its quota. One person counts towards a quota of every variable."}
      </p>
      <ol class="next">
        {pressing.map(({ list, level, needed, filled }) => (
          <li>
            <small>{titleOf(list)}</small>
            <strong>{printable(level)}</strong>
            <span>{fixed(needed)} more</span>
            <progress value={filled} aria-label={`How far ${printable(level)} has got`} />
          </li>
        ))}
      </ol>
    </section>
  );
}

function Quotas({ lists, planned, notes }: Noted<Fieldwork>): VNode {
  return (
    <>
      <Notes notes={notes} goTo={goTo} />
      <Next lists={lists} planned={planned} />
      <div class="thirds">
        {lists.slice(0, MOST_LISTS).map((list) => (
          <section class="card">
            <h2>{titleOf(list)}</h2>
            <DataTable table={quotaTable(list, planned !== undefined)} name={titleOf(list)} />
            {list.quotas.length > MOST_LEVELS && <p class="hint">Shown: the first {MOST_LEVELS} levels.</p>}
            {list.unplaced > 0 && (
              <p class="hint">
                Not counted: {countOf(list.unplaced, "respondent")} with no answer, or one with no target.
              </p>
            )}
          </section>
        ))}
      </div>
      {lists.length > MOST_LISTS && (
        <p class="hint">
          Shown: {MOST_LISTS} of {fixed(lists.length)} lists. Whom to recruit next is chosen from them all.
        </p>
      )}
    </>
  );
}

/** Where the interviews so far fall short of the targets. */
export function FieldworkView(): VNode {
  const [drop] = useDrop(openSurvey);
  const [now, reading] = [order.value, surveyReading.value];
  const { reply, isCurrent } = useAsked(
    () => remote.analyst.fieldwork(now),
    [now.scheme, now.analysis.interviews],
  );
  const failure = now.scheme ? reply?.failure : undefined;
  const fieldwork = reply?.failure || !now.scheme ? undefined : reply?.value;
  return (
    <main class="page" aria-busy={!isCurrent} {...drop}>
      <h1>Live fieldwork</h1>
      <p class="lead">
        Choose or drop the latest export of your interviews, and see who is still missing. Your targets stay
        as they are from one export to the next.
      </p>
      <div class="card toolbar">
        <FileButton label="Choose the latest export" onFile={openSurvey} isPrimary />
        <AnalysisField name="interviews" />
        <p class="count">
          {printable(
            reading?.status === "reading" ? `Reading ${reading.file.name}` : (survey.value?.name ?? ""),
          )}{" "}
          {isExample.value && <span class="tag">Synthetic example</span>}{" "}
          {fieldwork && (
            <>
              <strong>{fixed(fieldwork.respondents)}</strong>
              {fieldwork.planned !== undefined && ` of ${fixed(fieldwork.planned)}`} interviews
            </>
          )}
        </p>
      </div>
      {reading?.status === "refused" && (
        <div class="refused" role="alert">
          <strong>
            {printable(reading.file.name)} could not be read, so these are still the earlier figures
          </strong>
          <Notes notes={reading.notes} goTo={goTo} />
        </div>
      )}
      {fieldwork ? (
        <Quotas {...fieldwork} />
      ) : (
        (failure !== undefined || (survey.value && !now.scheme)) && (
          <section class="card">
            <h2>{failure ? "The interviews cannot be counted yet" : "Whom do you want to reach?"}</h2>
            <Notes notes={failure?.notes.filter(({ severity }) => severity === "error") ?? []} goTo={goTo} />
            <div class="actions">
              <a class="button" href="#survey">
                {failure ? "Go to the targets" : "Set the targets"}
              </a>
            </div>
          </section>
        )
      )}
    </main>
  );
}
