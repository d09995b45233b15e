import type { VNode } from "preact";
import { CONTROLS } from "../../draft/controls.js";
import { withSettings } from "../../draft/edits.js";
import type { Settings } from "../../draft/settings.js";
import { Field } from "../../ui/field.js";
import { output } from "../download.js";
import { draft, edit, survey } from "../state.js";

const MAIN = ["baseWeight", "missing", "floor", "cap"] as const;
const MORE = ["missingValues", "emptyLevels", "closest", "by", "household", "total", "method"] as const;
const OUTPUT = ["weightColumn", "overwrite", "outputFormat"] as const;

function setting(name: keyof Settings): VNode {
  const derived = name === "baseWeight" ? [] : Object.keys(draft.value.derive);
  const names = new Set([...(survey.value?.columns ?? []), ...derived]);
  return (
    <Field
      key={name}
      control={CONTROLS[name]}
      names={"none" in CONTROLS[name] ? [...names] : undefined}
      value={draft.value.settings[name]}
      onChange={(value) => {
        edit((now) => withSettings(now, { [name]: value }));
      }}
    />
  );
}

export function SettingsStep(): VNode {
  const changed = MORE.filter((name) => draft.value.settings[name] !== "").length;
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
      <details>
        <summary>More settings {changed > 0 && <span class="tag">{changed} set</span>}</summary>
        <div class="fields">{MORE.map(setting)}</div>
      </details>
      <details>
        <summary>The weighted file</summary>
        <div class="fields">
          {OUTPUT.map((name) => (
            <Field
              key={name}
              control={CONTROLS[name]}
              value={output.value[name]}
              onChange={(value) => (output.value = { ...output.value, [name]: value })}
            />
          ))}
        </div>
      </details>
    </section>
  );
}
