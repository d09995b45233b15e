import { listOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { isBlank, titleOf } from "../../draft/draft.js";
import { sizedByCounts, withSegment, withoutSegments } from "../../draft/layout-edits.js";
import { rowsOf } from "../../draft/rows.js";
import { Field } from "../../ui/field.js";
import { draft, edit, profiles, shownSet, wantedSet } from "../state.js";
import { Message } from "./message.js";

/** Chooses the segment whose targets are shown, and says which others still lack some. */
export function SegmentBar(): VNode {
  const [now, set] = [draft.value, shownSet.value ?? ""];
  const names = now.sets.map(({ name }) => name);
  const sizes = now.segmentBy === null ? undefined : now.lists.find((list) => list.set === null);
  const absent = (sizes ? rowsOf(now, sizes, profiles.value) : [])
    .filter((row) => ![...row.names, ...(row.pool?.levels ?? [])].some((name) => names.includes(name)))
    .map(({ level }) => level);
  const waiting = now.lists.filter(
    (list) => list.set !== null && list.set !== set && list.entries.every(isBlank),
  );
  const next = waiting.at(0);
  const isUnsized = now.lists.every((list) => list.set !== null || list.entries.every(isBlank));
  const sized = isUnsized ? sizedByCounts(now) : undefined;
  return (
    <div class="segment-bar">
      {sized && <button onClick={() => (draft.value = sized)}>Size each by the sum of its counts</button>}
      <Field
        control={{ label: "Show the targets within" }}
        names={names}
        value={set}
        onChange={(name) => (wantedSet.value = name)}
      />
      {next && (
        <p class="hint">
          {printable(
            `${titleOf(now, next.variable)} has no targets yet in ${listOf(
              waiting.filter(({ variable }) => variable === next.variable).map((list) => list.set ?? ""),
              4,
            )}.`,
          )}
          <button class="link" onClick={() => (wantedSet.value = next.set)}>
            Go to {printable(next.set ?? "")}
          </button>
        </p>
      )}
      {absent.length > 0 && (
        <Message
          tone="plain"
          text={printable(`The survey also has ${listOf(absent, 4)}.`)}
          buttons={[
            [
              `Add targets for ${printable(absent[0])}`,
              () => {
                edit((last) => withSegment(last, absent[0]));
                wantedSet.value = absent[0];
              },
            ],
          ]}
        />
      )}
      <div class="links">
        <button
          class="link"
          onClick={() => {
            edit((last) => withoutSegments(last, set));
          }}
        >
          Use these targets for the whole survey instead
        </button>
      </div>
    </div>
  );
}
