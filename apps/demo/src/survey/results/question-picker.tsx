import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { MOST_UNSEARCHED, matching } from "../../ui/checklist.js";
import { Field } from "../../ui/field.js";
import { questions } from "./catalogue.js";
import { ANALYSIS_CONTROLS } from "./controls.js";
import { analysis, ask } from "./request.js";

const SHOW_AS = { label: "Show as", choices: { "": "Detect", shares: "Percentages", means: "A mean" } };
const LONGEST_LABEL = 90;

/** Chooses the question to show, by its name or its wording, and whether its numbers are codes or amounts. */
export function QuestionPicker({ question }: { readonly question: string }): VNode {
  const [search, setSearch] = useState("");
  const id = useId();
  const all = questions.value;
  const found = new Set(matching(all, search));
  const listed = all.filter((each) => found.has(each) || each.name === question);
  const at = listed.findIndex(({ name }) => name === question);
  const { means, shares } = analysis.value;
  const step = (label: string, by: number): VNode => (
    <button
      aria-label={`${label} question`}
      onClick={() => {
        ask({ question: listed[(at + by + listed.length) % listed.length].name });
      }}
    >
      {label}
    </button>
  );
  return (
    <div class="row picker">
      {all.length > MOST_UNSEARCHED && (
        <Field
          control={{ label: "Find a question", placeholder: "Name or wording" }}
          value={search}
          onChange={(text) => {
            setSearch(text);
            const matches = matching(all, text);
            if (matches.length > 0 && !matches.some(({ name }) => name === question))
              ask({ question: matches[0].name });
          }}
        />
      )}
      <div class="field grow">
        <label for={id}>{ANALYSIS_CONTROLS.question.label}</label>
        <select
          id={id}
          value={question}
          onInput={({ currentTarget }) => {
            ask({ question: currentTarget.value });
          }}
        >
          {listed.map(({ name, label }) => (
            <option key={name} value={name}>
              {printable(label ? `${name}: ${label.slice(0, LONGEST_LABEL)}` : name)}
            </option>
          ))}
        </select>
      </div>
      <div class="actions">
        {step("Previous", -1)}
        {step("Next", 1)}
      </div>
      <Field
        control={SHOW_AS}
        value={means.includes(question) ? "means" : shares.includes(question) ? "shares" : ""}
        onChange={(kind) => {
          const listing = (list: readonly string[], isIn: boolean): string[] => [
            ...list.filter((name) => name !== question),
            ...(isIn ? [question] : []),
          ];
          ask({ means: listing(means, kind === "means"), shares: listing(shares, kind === "shares") });
        }}
      />
    </div>
  );
}
