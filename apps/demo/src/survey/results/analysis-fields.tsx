import type { VNode } from "preact";
import { Field } from "../../ui/field.js";
import { survey, written } from "../state.js";
import { hasOwnWeights } from "./asking.js";
import { ANALYSIS_CONTROLS } from "./controls.js";
import { type TextName, analysis, ask } from "./request.js";

interface Props {
  readonly name: TextName;
  /** For a control that picks a variable, those to pick from. By default they are the survey's columns. */
  readonly names?: readonly string[];
}

/** The control for one part of the analysis. */
export function AnalysisField({ name, names = survey.value?.columns ?? [] }: Props): VNode {
  const control = ANALYSIS_CONTROLS[name];
  return (
    <Field
      control={control}
      names={"none" in control ? names : undefined}
      labels={survey.value?.labels}
      value={analysis.value[name]}
      onChange={(value) => {
        ask({ [name]: value });
      }}
    />
  );
}

const DESIGN = ["strata", "psu", "fpc", "lonely", "variance", "replicates", "seed"] as const;

/** What margins of error need to know of the sample, folded away. */
export function DesignFields(): VNode {
  // One seed fixes both borrowed answers and the bootstrap, and it is among the settings.
  const isSeeded = !hasOwnWeights.value && written.value.scheme?.options?.missing === "impute";
  const shown = DESIGN.filter((name) => name !== "seed" || !isSeeded);
  const changed = shown.filter((name) => analysis.value[name] !== "").length;
  return (
    <details>
      <summary>How the sample was drawn {changed > 0 && <span class="tag">{changed} set</span>}</summary>
      <p class="hint">
        Leave these alone for a panel or a list. If people were drawn within strata or in clusters, such as
        schools or districts, name those columns, or the margins of error will be wrong.
      </p>
      <div class="fields roomy">
        {shown.map((name) => (
          <AnalysisField key={name} name={name} />
        ))}
      </div>
    </details>
  );
}
