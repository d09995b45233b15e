import type { VNode } from "preact";
import { CONTROLS } from "../../draft/controls.js";
import { withSettings } from "../../draft/edits.js";
import type { Settings } from "../../draft/settings.js";
import { Field } from "../../ui/field.js";
import { draft, edit, survey } from "../state.js";
import { act } from "./act.js";
import { lazy } from "../../ui/lazy.js";

const StepCards = lazy(async () => (await import("./step-cards.js")).StepCards);

const MAIN = ["baseWeight", "missing", "floor", "cap"] as const;
const MORE = ["missingValues", "emptyLevels", "closest", "by", "household", "total", "method"] as const;
const LIMITS = ["trimLow", "trimHigh", "ratioFloor", "ratioCap"] as const;
const AUTOMATIC = ["mergeBelow", "select", "seed"] as const;
const SOLVER = ["tolerance", "maxIterations"] as const;

function setting(name: keyof Settings): VNode {
  const derived = name === "baseWeight" ? [] : Object.keys(draft.value.derive);
  const names = new Set([...(survey.value?.columns ?? []), ...derived]);
  return (
    <Field
      key={name}
      control={CONTROLS[name]}
      names={"none" in CONTROLS[name] ? [...names] : undefined}
      labels={survey.value?.labels}
      value={draft.value.settings[name]}
      onChange={(value) => {
        edit((now) => withSettings(now, { [name]: value }));
      }}
    />
  );
}

/** Settings that are folded away, under a line that says how many are set. */
function fold(title: string, names: readonly (keyof Settings)[], hint?: string): VNode {
  const changed = names.filter((name) => draft.value.settings[name] !== "").length;
  return (
    <details>
      <summary>
        {title} {changed > 0 && <span class="tag">{changed} set</span>}
      </summary>
      <div class="fields">
        {names.map(setting)}
        {hint && <p class="hint wide">{hint}</p>}
      </div>
    </details>
  );
}

function Steps(): VNode {
  const { nonresponse, propensity } = draft.value.steps ?? {};
  const count = [nonresponse, propensity].filter(Boolean).length;
  const addPropensity = (): void => {
    edit((now) => ({ ...now, steps: { ...now.steps, propensity: { on: [] } } }));
  };
  return (
    <details>
      <summary>Steps before raking {count > 0 && <span class="tag">{count} set</span>}</summary>
      <div class="stack">
        {count > 0 && <StepCards />}
        <div class="actions">
          {!nonresponse && (
            <button onClick={act((actions) => actions.addNonresponse())}>Adjust for nonresponse</button>
          )}
          {!propensity && <button onClick={addPropensity}>Weight towards a reference sample</button>}
        </div>
      </div>
    </details>
  );
}

export function SettingsStep(): VNode {
  return (
    <section class="step" aria-labelledby="settings-step">
      <header>
        <h2 id="settings-step">Settings</h2>
      </header>
      <div class="fields">{MAIN.map(setting)}</div>
      <p class="hint">
        The floor and cap are multiples of the mean weight, such as 0.3 and 3. The targets are still met
        exactly.
      </p>
      {fold("More settings", [...MORE, ...SOLVER])}
      {fold(
        "Other limits on the weights",
        LIMITS,
        "Trimming at 5 and 95 takes those percentiles of the weights as the floor and cap. The other two hold each weight near its own base weight. The targets are still met.",
      )}
      {fold(
        "Automatic choices",
        AUTOMATIC,
        "A level with fewer people than that joins a neighbour. A variable is skipped while its gaps from the targets add up to no more than that many percentage points.",
      )}
      <Steps />
    </section>
  );
}
