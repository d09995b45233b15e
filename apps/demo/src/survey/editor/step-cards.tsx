import { countOf, printable } from "@w/core/internal";
import type { Nonresponse } from "@w/schemes";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { CONTROLS } from "../../draft/controls.js";
import type { Draft } from "../../draft/draft.js";
import { withSettings } from "../../draft/edits.js";
import type { Note } from "../../draft/note.js";
import { Field } from "../../ui/field.js";
import { FileButton } from "../../ui/file-button.js";
import { Notes } from "../../ui/notes.js";
import { remote } from "../connection.js";
import { draft, edit, reference, survey } from "../state.js";
import { AnswerTicks } from "./answer-ticks.js";
import { pickVariables } from "./variable-picker.js";
import { RemovableCard } from "./removable-card.js";

const STATUSES = [
  ["respondents", "Responded"],
  ["ineligible", "Not eligible"],
  ["unknown", "Eligibility unknown"],
] as const;
const METHOD = {
  label: "Adjust by",
  choices: { classes: "Weighting classes", model: "A model of who responds" },
};

function setSteps(steps: Draft["steps"]): void {
  edit((now) => ({ ...now, steps: { ...now.steps, ...steps } }));
}

interface ListProps {
  readonly title: string;
  readonly names: readonly string[];
  readonly except?: readonly string[];
  readonly onChange: (names: readonly string[]) => void;
}

function VariableChips({ title, names, except, onChange }: ListProps): VNode {
  const choose = async (): Promise<void> => {
    const picked = await pickVariables({ title, isSeveral: true, ticked: names, except });
    if (picked.length > 0) onChange(picked);
  };
  return (
    <div class="chips">
      {names.map((name) => (
        <button
          key={name}
          class="chip"
          aria-label={`Leave out ${name}`}
          onClick={() => {
            onChange(names.filter((each) => each !== name));
          }}
        >
          {printable(name)}
        </button>
      ))}
      <button class="link" onClick={() => void choose()}>
        {title}…
      </button>
    </div>
  );
}

function NonresponseCard({ step }: { readonly step: Nonresponse }): VNode {
  const { classes, model, ...statuses } = step;
  const [method, names] = [model ? "model" : "classes", model ?? classes ?? []];
  const blank = Object.fromEntries(
    Object.keys(step.respondents)
      .slice(0, 1)
      .map((name) => [name, []]),
  );
  const setVariables = (how: string, chosen: readonly string[]): void => {
    setSteps({
      nonresponse: { ...statuses, ...(how === "model" ? { model: chosen } : { classes: chosen }) },
    });
  };
  return (
    <RemovableCard
      title="Nonresponse"
      name="the nonresponse step"
      onRemove={() => {
        setSteps({ nonresponse: undefined });
      }}
    >
      {STATUSES.flatMap(([status, legend]) =>
        Object.entries(step[status] ?? blank).map(([variable, levels]) => (
          <AnswerTicks
            key={`${status} ${variable}`}
            legend={`${legend}: ${variable}`}
            variable={variable}
            levels={levels}
            onChange={(ticked) => {
              setSteps({ nonresponse: { ...step, [status]: { ...step[status], [variable]: ticked } } });
            }}
          />
        )),
      )}
      <p class="hint">
        The step starts once you tick who responded. Anyone not ticked was eligible, and did not respond.
      </p>
      <Field
        control={METHOD}
        value={method}
        onChange={(how) => {
          setVariables(how, names);
        }}
      />
      <VariableChips
        title="Choose the variables known for everyone"
        names={names}
        onChange={(chosen) => {
          setVariables(method, chosen);
        }}
      />
    </RemovableCard>
  );
}

function PropensityCard({ on }: { readonly on: readonly string[] }): VNode {
  const [notes, setNotes] = useState<readonly Note[]>([]);
  const sample = reference.value;
  const open = async (file: File): Promise<void> => {
    const reply = await remote.editor.openReference(file);
    setNotes(reply.failure?.notes ?? []);
    if (!reply.failure) reference.value = reply.value;
  };
  const shared = new Set(sample?.columns.map((name) => name.toLowerCase()));
  return (
    <RemovableCard
      title="Towards a reference sample"
      name="the propensity step"
      onRemove={() => {
        setSteps({ propensity: undefined });
      }}
    >
      <FileButton label={CONTROLS.reference.label} onFile={open} />
      <p class="hint">
        {sample
          ? `${printable(sample.name)} · ${countOf(sample.rows, "row")}`
          : "A good survey of the same population. It is never stored."}
      </p>
      <Notes notes={notes} />
      <Field
        control={CONTROLS.referenceWeight}
        names={sample?.columns ?? []}
        labels={sample?.labels}
        value={draft.value.settings.referenceWeight}
        onChange={(referenceWeight) => {
          edit((now) => withSettings(now, { referenceWeight }));
        }}
      />
      <VariableChips
        title="Choose the variables that both samples have"
        names={on}
        except={sample && survey.value?.columns.filter((name) => !shared.has(name.toLowerCase()))}
        onChange={(chosen) => {
          setSteps({ propensity: { on: chosen } });
        }}
      />
      {on.length === 0 && <p class="hint">The step starts once you choose a variable.</p>}
    </RemovableCard>
  );
}

export function StepCards(): VNode {
  const { nonresponse, propensity } = draft.value.steps ?? {};
  return (
    <>
      {nonresponse && <NonresponseCard step={nonresponse} />}
      {propensity && <PropensityCard on={propensity.on} />}
    </>
  );
}
