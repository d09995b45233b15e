import { assessmentOf, headlineOf, heaviestTable, segmentTable, whole } from "@w/report/internal";
import type { VNode } from "preact";
import { DataTable } from "../../ui/data-table.js";
import { Notes } from "../../ui/notes.js";
import { Tiles } from "../../ui/tiles.js";
import type { Shown } from "../../worker/workbench.js";
import { isBroken } from "../connection.js";
import { isWeighing, outcome, variables } from "../state.js";
import { FailurePanel } from "./failure-panel.js";
import { MarginsCard } from "./margins-card.js";
import { MethodsCard } from "./methods-card.js";
import { WeightsCards } from "./weights-cards.js";

function Placeholder({ title, text }: { readonly title: string; readonly text: string }): VNode {
  return (
    <section class="placeholder">
      <svg viewBox="0 0 160 70" aria-hidden="true">
        <path class="gap" d="M22 12h58M138 35H104M36 58h24" />
        <path class="goal" d="M80 3v18M104 26v18M60 49v18" />
        {[
          [22, 12],
          [138, 35],
          [36, 58],
        ].map(([x, y]) => (
          <circle cx={x} cy={y} r={5} />
        ))}
      </svg>
      <h2>{title}</h2>
      <p>{text}</p>
    </section>
  );
}

function Weighted({ findings, segmentCount, notes }: Shown): VNode {
  const { tone, title, caveats, text } = assessmentOf(findings);
  return (
    <>
      <section class={`card verdict ${tone}`}>
        <h2>{title}</h2>
        {caveats.length > 0 && (
          <ul class="caveats">
            {caveats.map((caveat) => (
              <li key={caveat}>{caveat}</li>
            ))}
          </ul>
        )}
        <p>{text}</p>
        <Tiles tiles={headlineOf(findings)} />
        <Notes notes={notes} />
      </section>
      <WeightsCards findings={findings} />
      <MarginsCard findings={findings} />
      {findings.segments.length > 0 && (
        <section class="card">
          <h2>Segments</h2>
          <DataTable table={segmentTable(findings)} name="Segments" />
          {segmentCount > findings.segments.length && (
            <p class="hint">The report lists all {whole(segmentCount)} segments.</p>
          )}
        </section>
      )}
      <section class="card">
        <h2>Cells with the largest weights</h2>
        <DataTable table={heaviestTable(findings)} name="Cells with the largest weights" />
      </section>
      <MethodsCard text={findings.methods} />
    </>
  );
}

export function Results(): VNode {
  const now = outcome.value;
  if (isBroken.value)
    return (
      <Placeholder
        title="The weighting has stopped"
        text="The part of this page that does the work failed to load, or ran out of memory. Reload the page to go on."
      />
    );
  if (now) return now.failure ? <FailurePanel failure={now.failure} /> : <Weighted {...now.value} />;
  if (variables.value.length === 0 && !isWeighing.value)
    return (
      <Placeholder
        title="What should this sample look like?"
        text="Add a variable, such as sex or age, and type the population's share for each of its levels. Or load a file of targets."
      />
    );
  if (isWeighing.value) return <Placeholder title="Working" text="The results will appear here." />;
  return (
    <Placeholder
      title="Now for the targets"
      text="Type or paste the population's figure for each level. The weights appear here, and follow every edit."
    />
  );
}
