import { fixed, printable } from "@w/core/internal";
import type { Level } from "@w/core";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Answer, answerFinder } from "../../draft/answers.js";
import { Field } from "../../ui/field.js";
import { profiles } from "../state.js";
import { BandsPanel } from "./bands-panel.js";

interface Props {
  readonly legend: string;
  readonly variable: string;
  readonly levels: Level | readonly Level[];
  readonly onChange: (levels: readonly string[]) => void;
}

/** A variable's answers, of which some are ticked. Where there are too many to list, they are typed. */
function Ticks({ legend, variable, levels, onChange }: Props): VNode {
  const ticked = [levels].flat().map(String);
  const profile = profiles.value.get(variable);
  const answers = profile?.answers ?? [];
  if (profile && answers.length === 0)
    return (
      <Field
        control={{ label: legend, hint: "One answer on each line.", lines: 3 }}
        value={ticked.join("\n")}
        onChange={(text) => {
          onChange(text === "" ? [] : text.split("\n"));
        }}
      />
    );
  const find = answerFinder(answers, ticked);
  const namesOf = (answer: Answer): string[] => ticked.filter((level) => find(level).includes(answer));
  const isTwin = (answer: Answer): boolean =>
    answers.some((other) => other !== answer && other.label === answer.label);
  // A name that fits no answer stays in sight, so that it can be unticked.
  const lines = [
    ...answers.map((answer) => ({
      ...answer,
      level: isTwin(answer) ? answer.name : answer.label,
      names: namesOf(answer),
    })),
    ...ticked
      .filter((level) => find(level).length === 0)
      .map((level) => ({ label: level, count: undefined, level, names: [level] })),
  ];
  return (
    <fieldset class="ticks">
      <legend>{printable(legend)}</legend>
      <div>
        {lines.map(({ label, count, level, names }) => (
          <label key={level} class="check">
            <input
              type="checkbox"
              checked={names.length > 0}
              onChange={() => {
                onChange(
                  names.length > 0 ? ticked.filter((each) => !names.includes(each)) : [...ticked, level],
                );
              }}
            />
            {printable(label)} {count !== undefined && <small>{fixed(count)}</small>}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** The answers to tick. A column of measurements can first be put in bands, so that a range can be ticked. */
export function AnswerTicks(props: Props): VNode {
  const [isBanding, setBanding] = useState(false);
  const profile = profiles.value.get(props.variable);
  if (isBanding)
    return (
      <BandsPanel
        variable={props.variable}
        onDone={() => {
          setBanding(false);
        }}
      />
    );
  return (
    <>
      <Ticks {...props} />
      {(profile?.numbers === "measurements" || profile?.bands) && (
        <div class="links">
          <button
            class="link"
            onClick={() => {
              setBanding(true);
            }}
          >
            Choose bands of {printable(props.variable)}
          </button>
        </div>
      )}
    </>
  );
}
