import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { survey } from "../state.js";
import { AnalysisField } from "./analysis-fields.js";
import { lacksOwnWeights, tab } from "./asking.js";
import { analysis, ask } from "./request.js";

const WEIGHT = /weight|wgt|wght|^wt|wt$/i;
const MOST_OFFERED = 3;

/** The columns that may be weights: the one that the file declares, and then those with such a name. */
function likelyWeights(): string[] {
  const { columns = [], declaredWeight } = survey.value ?? {};
  const named = columns.filter((name) => WEIGHT.test(name) && !/rep\D?\d+$/i.test(name));
  return [...new Set([...(declaredWeight === undefined ? [] : [declaredWeight]), ...named])].slice(
    0,
    MOST_OFFERED,
  );
}

/** The way past the targets, for a file that is weighted already. */
export function AlreadyWeighted(): VNode {
  return (
    <section class="card already">
      <h2>Is this file weighted already?</h2>
      <p class="hint">Choose its column of weights, and go straight to the questions and tables.</p>
      <div class="row">
        <AnalysisField name="weight" />
        {likelyWeights().map((weight) => (
          <button
            key={weight}
            onClick={() => {
              ask({ weight });
              tab.value = "Questions";
              document.getElementById("results")?.focus();
            }}
          >
            Use {printable(weight)}
          </button>
        ))}
      </div>
    </section>
  );
}

/** How to read the weights that came with the file. */
export function OwnWeights(): VNode {
  const { weight, replicatePrefix, replicateType } = analysis.value;
  const hasReplicates = replicatePrefix.trim() !== "";
  return (
    <section class="card">
      <h2>The file's own weights</h2>
      {lacksOwnWeights.value ? (
        <p class="poor">This file has no column {printable(weight)}, so choose other weights to use.</p>
      ) : (
        <p>
          Questions and tables use the weights in {printable(weight)} as they are, on every row. The targets
          and their settings play no part.
        </p>
      )}
      <div class="fields roomy">
        <AnalysisField name="weight" />
        <AnalysisField name="blankWeights" />
        <AnalysisField name="replicatePrefix" />
        {hasReplicates && <AnalysisField name="replicateType" />}
        {hasReplicates && replicateType === "" && <AnalysisField name="replicateScale" />}
        {hasReplicates && replicateType === "fay" && <AnalysisField name="rho" />}
        <AnalysisField name="missingAnswers" />
      </div>
      <div class="actions">
        <button class="primary" onClick={() => (tab.value = "Questions")}>
          See the questions
        </button>
      </div>
    </section>
  );
}
