import type { VNode } from "preact";
import { useDrop } from "../ui/use-drop.js";
import { SettingsStep } from "./editor/settings-step.js";
import { SurveyStep } from "./editor/survey-step.js";
import { TargetsStep } from "./editor/targets-step.js";
import { openSurvey } from "./files.js";
import { Results } from "./results/results.js";
import { StatusBar } from "./results/status-bar.js";

export function SurveyView(): VNode {
  const [drop, isOver] = useDrop(openSurvey);
  return (
    <main class="workbench" {...drop}>
      <h1 class="unseen">Weight a survey</h1>
      <div class="editor">
        <button class="skip" onClick={() => document.getElementById("results")?.focus()}>
          Skip to the results
        </button>
        <SurveyStep isOver={isOver} />
        <TargetsStep />
        <SettingsStep />
      </div>
      <section class="results" id="results" aria-label="Results" tabIndex={-1}>
        <StatusBar />
        <Results />
      </section>
    </main>
  );
}
