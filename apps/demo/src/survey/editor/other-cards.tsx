import { listOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { optionText } from "../../draft/plain-words.js";
import type { Draft } from "../../draft/draft.js";
import { Field } from "../../ui/field.js";
import { draft, edit } from "../state.js";
import { AnswerTicks } from "./answer-ticks.js";
import { RemovableCard } from "./removable-card.js";

const without = <Value,>(record: Readonly<Record<string, Value>>, name: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([each]) => each !== name));

function change(part: Partial<Draft>): void {
  edit((now) => ({ ...now, ...part }));
}

/** The means, the row filter, and any setting that a targets file gave in a form that its control cannot hold. */
export function OtherCards(): VNode {
  const { means, otherOptions } = draft.value;
  const { where = {}, ...others } = otherOptions;
  return (
    <>
      {means.map((mean) => (
        <RemovableCard
          key={mean.level}
          title={mean.level}
          name={`the mean of ${mean.level}`}
          onRemove={() => {
            change({ means: means.filter((each) => each !== mean) });
          }}
        >
          <Field
            control={{ label: `Mean of ${printable(mean.level)}`, placeholder: "The population's mean" }}
            value={mean.text}
            onChange={(text) => {
              change({ means: means.map((each) => (each === mean ? { ...mean, text } : each)) });
            }}
          />
        </RemovableCard>
      ))}
      {Object.entries(where).map(([variable, levels]) => (
        <RemovableCard
          key={variable}
          title="Rows to weight"
          name={`the filter on ${variable}`}
          onRemove={() => {
            change({ otherOptions: { ...others, where: without(where, variable) } });
          }}
        >
          <AnswerTicks
            legend={`Those whose ${variable} is`}
            variable={variable}
            levels={levels}
            onChange={(ticked) => {
              change({ otherOptions: { ...others, where: { ...where, [variable]: ticked } } });
            }}
          />
          <p class="hint">
            {[levels].flat().length > 0
              ? "All other rows get a weight of 0."
              : "Until you tick an answer, no row is left out."}
          </p>
        </RemovableCard>
      ))}
      {Object.entries<unknown>(others).map(([name, value]) => (
        <RemovableCard
          key={name}
          title="From the targets file"
          name={optionText(name)}
          onRemove={() => {
            change({ otherOptions: without<unknown>({ ...otherOptions }, name) });
          }}
        >
          <p class="hint">
            {printable(`${optionText(name)} is ${listOf([value].flat().slice(0, 1000).map(String), 3)}.`)}
          </p>
        </RemovableCard>
      ))}
    </>
  );
}
