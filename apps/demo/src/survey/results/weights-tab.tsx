import { fixed } from "@w/core/internal";
import { assessmentOf, headlineOf, heaviestTable, segmentTable, withTargetsSource } from "@w/report/internal";
import type { VNode } from "preact";
import { DataTable } from "../../ui/data-table.js";
import { Notes } from "../../ui/notes.js";
import { Tiles } from "../../ui/tiles.js";
import type { Shown } from "../../worker/workbench.js";
import { MarginsCard } from "./margins-card.js";
import { MethodsCard } from "./methods-card.js";
import { analysis } from "./request.js";
import { WeightsCards } from "./weights-cards.js";

/** The verdict on the weights, and all that there is to see of them. */
export function WeightsTab({ findings, segmentCount, notes }: Shown): VNode {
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
      <MarginsCard findings={findings} />
      <WeightsCards findings={findings} />
      {findings.segments.length > 0 && (
        <section class="card">
          <h2>Segments</h2>
          <DataTable table={segmentTable(findings)} name="Segments" />
          {segmentCount > findings.segments.length && (
            <p class="hint">The report lists all {fixed(segmentCount)} segments.</p>
          )}
        </section>
      )}
      <section class="card">
        <h2>Cells with the largest weights</h2>
        <DataTable table={heaviestTable(findings)} name="Cells with the largest weights" />
      </section>
      <MethodsCard text={withTargetsSource(findings.methods, analysis.value.targetsSource)} />
    </>
  );
}
