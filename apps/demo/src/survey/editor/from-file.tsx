import { listOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { Field } from "../../ui/field.js";
import { Icon } from "../../ui/icon.js";
import { draft, edit } from "../state.js";

function Removable({
  name,
  onRemove,
  children,
}: {
  readonly name: string;
  readonly onRemove: () => void;
  readonly children: VNode;
}): VNode {
  return (
    <div class="removable">
      {children}
      <button class="quiet square" aria-label={`Remove ${name}`} onClick={onRemove}>
        <Icon name="cross" />
      </button>
    </div>
  );
}

/** The parts of a scheme that only a targets file can add: steps, means, derived variables and the rarer options. */
export function FromFile(): VNode {
  const { means, derive, otherOptions, steps } = draft.value;
  const setMeans = (changed: typeof means): void => {
    edit((now) => ({ ...now, means: changed }));
  };
  const dropOption = (name: string): void => {
    edit((now) => ({
      ...now,
      otherOptions: Object.fromEntries(Object.entries(now.otherOptions).filter(([each]) => each !== name)),
    }));
  };
  return (
    <>
      {(["nonresponse", "propensity"] as const)
        .filter((step) => steps?.[step])
        .map((step) => (
          <Removable
            key={step}
            name={`the step ${step}`}
            onRemove={() => {
              edit((now) => ({ ...now, steps: { ...now.steps, [step]: undefined } }));
            }}
          >
            <p class="hint">
              The targets file has the step {step}.
              {step === "propensity" &&
                " It needs a reference sample, which only the command and the library take."}
            </p>
          </Removable>
        ))}
      {means.map((mean) => (
        <Removable
          key={mean.level}
          name={`the mean of ${mean.level}`}
          onRemove={() => {
            setMeans(means.filter((each) => each !== mean));
          }}
        >
          <Field
            control={{ label: `Mean of ${printable(mean.level)}` }}
            value={mean.text}
            onChange={(text) => {
              setMeans(means.map((each) => (each === mean ? { ...mean, text } : each)));
            }}
          />
        </Removable>
      ))}
      {Object.entries(derive).map(([name, how]) => (
        <p key={name} class="hint">
          {printable(
            "cross" in how
              ? `${name} crosses ${listOf(how.cross)}.`
              : "multi" in how
                ? `${name} takes several answers.`
                : `${name} is made of bands of ${how.from}.`,
          )}
        </p>
      ))}
      {Object.entries(otherOptions).map(([name, value]) => (
        <Removable
          key={name}
          name={`the option ${name}`}
          onRemove={() => {
            dropOption(name);
          }}
        >
          <p class="hint">
            The targets file sets {name} to{" "}
            {Array.isArray(value) ? "a list" : printable(JSON.stringify(value))}.
          </p>
        </Removable>
      ))}
    </>
  );
}
