import { countOf, printable } from "@w/core/internal";
import { whole } from "@w/report/internal";
import type { TargetedClipboardEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Profile } from "../../draft/answers.js";
import { type TargetList, isSizes } from "../../draft/draft.js";
import { withMerge, withTexts, withoutVariable } from "../../draft/edits.js";
import { readTargetTexts } from "../../draft/numbers.js";
import { cellsOf, readPaste } from "../../draft/paste.js";
import { rowsOf } from "../../draft/rows.js";
import { Icon } from "../../ui/icon.js";
import { pasteTargets } from "../files.js";
import { draft, edit, profiles } from "../state.js";
import { LevelTable } from "./level-table.js";
import { RunningSum } from "./running-sum.js";

function remarkOn(profile: Profile | undefined, { set }: TargetList): string {
  if (!profile) return "";
  if (profile.distinct > 0 && profile.answers.length === 0)
    return `${whole(profile.distinct)} different answers: too many to list.`;
  if (profile.blanks === 0) return "";
  return `${set === null ? "" : "In the whole survey, "}${countOf(profile.blanks, "row has", "rows have")} no answer.`;
}

/** One variable's targets, with the means to paste, merge and remove them. */
export function TargetCard({ list }: { readonly list: TargetList }): VNode {
  const { variable } = list;
  const [picked, setPicked] = useState<readonly string[]>();
  const [complaint, complain] = useState("");
  const rows = rowsOf(draft.value, list, profiles.value);
  const typed = readTargetTexts(rows.map(({ text }) => text));
  const holdsSizes = isSizes(draft.value, list);
  const answered = profiles.value.get(variable)?.answered;
  const takesSeveral = answered !== undefined;
  const remark = list.positional
    ? "These follow the order of the column's levels."
    : remarkOn(profiles.value.get(variable), list);

  const setTexts = (texts: ReadonlyMap<string, string>): void => {
    complain("");
    edit((now) => withTexts(now, list, rows, texts));
  };
  const paste = (event: TargetedClipboardEvent<HTMLInputElement>, from: number): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const cells = cellsOf(text);
    if (cells.flat().length < 2) return;
    event.preventDefault();
    const pasted = readPaste(cells, rows, from);
    if (pasted.kind === "texts") setTexts(pasted.texts);
    else if (pasted.kind === "table") void pasteTargets(text);
    else complain(pasted.reason);
  };
  const merge = (): void => {
    edit((now, known) => withMerge(now, known, variable, picked ?? []));
    setPicked(undefined);
  };

  return (
    <div class="targets" role="group" aria-label={`Targets for ${variable}`}>
      <header>
        <h3>
          {printable(variable)}
          {holdsSizes && <small> sizes</small>}
        </h3>
        {takesSeveral ? <span class="sum">Share who tick each</span> : <RunningSum typed={typed} />}
        {!holdsSizes && !list.positional && !takesSeveral && rows.length > 2 && (
          <button
            class="quiet"
            aria-label={picked ? "Cancel merging" : `Merge levels of ${variable}`}
            onClick={() => {
              setPicked(picked ? undefined : []);
            }}
          >
            {picked ? "Cancel" : "Merge"}
          </button>
        )}
        {!holdsSizes && (
          <button
            class="quiet square"
            aria-label={`Remove ${variable}`}
            onClick={() => {
              edit((now) => withoutVariable(now, variable));
            }}
          >
            <Icon name="cross" />
          </button>
        )}
      </header>
      {rows.length > 0 && (
        <LevelTable
          variable={variable}
          rows={rows}
          typed={typed}
          answered={answered}
          isOfSegment={list.set !== null}
          picked={picked}
          onPick={setPicked}
          onType={(level, text) => {
            setTexts(new Map([[level, text]]));
          }}
          onPaste={paste}
        />
      )}
      {picked && (
        <button class="primary" disabled={picked.length < 2} onClick={merge}>
          {picked.length < 2 ? "Tick the levels to merge" : `Merge ${picked.length} levels`}
        </button>
      )}
      {remark && <p class="hint">{remark}</p>}
      {complaint && (
        <p class="hint poor" role="alert">
          {complaint}
        </p>
      )}
    </div>
  );
}
