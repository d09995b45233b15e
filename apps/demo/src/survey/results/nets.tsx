import { listOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Checklist } from "../../ui/checklist.js";
import { Field } from "../../ui/field.js";
import { analysis, ask } from "./request.js";

interface Props {
  readonly question: string;
  /** The question's answers. There are none if it has a mean. */
  readonly levels: readonly string[];
}

function NewNet({ question, levels }: Props): VNode {
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [typed, setTyped] = useState("");
  const name = typed.trim() || chosen.join(" or ");
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const others = analysis.value.nets.filter((net) => net.question !== question || net.name !== name);
        ask({ nets: [...others, { question, name, levels: chosen }] });
        setChosen([]);
        setTyped("");
      }}
    >
      <Checklist
        legend={`Answers of ${printable(question)} to add together`}
        items={levels.map((level) => ({ name: level }))}
        chosen={chosen}
        onChange={setChosen}
      />
      <div class="row">
        <Field
          control={{ label: "Name of the net", placeholder: name || "Agree" }}
          value={typed}
          onChange={setTyped}
        />
        <button disabled={chosen.length < 2}>Add the net</button>
      </div>
    </form>
  );
}

/** The nets of every question, and the means to add one to this question. */
export function Nets({ question, levels }: Props): VNode {
  const { nets } = analysis.value;
  return (
    <details>
      <summary>
        <span>Nets</span> {nets.length > 0 && <span class="tag">{nets.length} set</span>}
      </summary>
      <div class="stack">
        <p class="hint">A net is an extra row, for everyone who gave any of several answers.</p>
        {nets.map((net) => (
          <p>
            {printable(`${net.question}, ${net.name}: ${listOf(net.levels)}`)}{" "}
            <button
              class="link"
              aria-label={`Remove the net ${printable(net.name)}`}
              onClick={() => {
                ask({ nets: nets.filter((each) => each !== net) });
              }}
            >
              Remove
            </button>
          </p>
        ))}
        {levels.length > 1 && <NewNet key={question} question={question} levels={levels} />}
      </div>
    </details>
  );
}

/** The answers, such as "Don't know", whose people are left out of this question's base. */
export function LeftOut({ question, levels }: Props): VNode | null {
  const { leftOut } = analysis.value;
  const own = leftOut.find((each) => each.question === question)?.levels ?? [];
  if (levels.length + own.length === 0) return null;
  return (
    <details>
      <summary>
        <span>Left out of the base</span> {own.length > 0 && <span class="tag">{own.length} set</span>}
      </summary>
      <Checklist
        legend={`Answers of ${printable(question)} to leave out`}
        hint="The percentages are then of everyone else."
        items={levels.map((level) => ({ name: level }))}
        chosen={own}
        onChange={(chosen) => {
          const others = leftOut.filter((each) => each.question !== question);
          ask({ leftOut: chosen.length > 0 ? [...others, { question, levels: chosen }] : others });
        }}
      />
    </details>
  );
}
