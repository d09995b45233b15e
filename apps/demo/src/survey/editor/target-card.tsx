import { countOf, fixed, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Profile, profileWithin } from "../../draft/answers.js";
import { type TargetList, isBlank, isSizes, partsOfCross, titleOf } from "../../draft/draft.js";
import { withMerge, withTexts, withoutVariable } from "../../draft/edits.js";
import { readTargetTexts } from "../../draft/numbers.js";
import { type Pasted, readPaste } from "../../draft/paste.js";
import { rowsOf } from "../../draft/rows.js";
import { Icon } from "../../ui/icon.js";
import { pasteTargets } from "../files.js";
import { draft, edit, justAdded, profiles } from "../state.js";
import { CardLinks } from "./card-links.js";
import { act } from "./act.js";
import { lazy } from "../../ui/lazy.js";
import { LevelTable } from "./level-table.js";
import { Message } from "./message.js";
import { RunningSum } from "./running-sum.js";

const BandsPanel = lazy(async () => (await import("./bands-panel.js")).BandsPanel);
const CrossGrid = lazy(async () => (await import("./cross-grid.js")).CrossGrid);

/** A cross of more levels than this is not laid out. */
const MOST_BOXES = 2000;

function remarkOn(profile: Profile | undefined): string {
  if (!profile) return "";
  const { distinct, answers, blanks, unbanded } = profile;
  if (distinct > 0 && answers.length === 0) return `${fixed(distinct)} different answers: too many to list.`;
  const remarks = [
    blanks > 0 && `${countOf(blanks, "row has", "rows have")} no answer.`,
    unbanded && `${countOf(unbanded, "row is", "rows are")} in no band.`,
  ];
  return remarks.filter(Boolean).join(" ");
}

/** One variable's targets, with the means to paste, merge, band, cross and remove them. */
export function TargetCard({ list }: { readonly list: TargetList }): VNode {
  const { variable, set, source } = list;
  const [now, known] = [draft.value, profiles.value];
  const card = useRef<HTMLDivElement>(null);
  const [picked, setPicked] = useState<readonly string[]>();
  const [complaint, complain] = useState("");
  /** The variable whose bands are being chosen, or `null` once the user has closed that panel. */
  const [opened, openBands] = useState<string | null>();
  const rows = rowsOf(now, list, known);
  const typed = readTargetTexts(rows.map(({ text }) => text));
  const [title, holdsSizes] = [titleOf(now, variable), isSizes(now, list)];
  const profile = profileWithin(known.get(variable), set);
  const takesSeveral = profile?.answered !== undefined;
  const isBare = list.entries.every(isBlank) && !holdsSizes;
  const needsBands = [variable, ...partsOfCross(now, variable)].find(
    (name) => isBare && known.get(name)?.numbers === "measurements",
  );
  const banding = opened === undefined ? needsBands : (opened ?? undefined);
  const remark = list.positional ? "These follow the order of the column's levels." : remarkOn(profile);
  const boxes = profile?.axes?.reduce((product, { length }) => product * length, 1) ?? 0;
  const axes = boxes > 0 && boxes <= MOST_BOXES && !picked && !list.positional ? profile?.axes : undefined;

  useEffect(() => {
    if (justAdded.value !== variable) return;
    justAdded.value = undefined;
    card.current?.focus();
  }, [justAdded.value]);

  const take = (pasted: Pasted, text = ""): void => {
    complain(pasted.kind === "refused" ? pasted.reason : "");
    if (pasted.kind === "texts") edit((last) => withTexts(last, list, rows, pasted.texts));
    if (pasted.kind === "table") void pasteTargets(text);
  };
  const merge = (): void => {
    edit((last) => withMerge(last, known, variable, picked ?? []));
    setPicked(undefined);
    card.current?.focus();
  };
  const table = (
    <LevelTable
      variable={title}
      rows={rows}
      typed={typed}
      answered={profile?.answered}
      hasCounts={set === null || profile?.within?.has(set) === true}
      picked={picked}
      onPick={setPicked}
      onType={(level, text) => {
        take({ kind: "texts", texts: new Map([[level, text]]) });
      }}
      onCells={(cells, text, from) => {
        take(readPaste(cells, rows, from), text);
      }}
    />
  );

  return (
    <div class="targets" role="group" aria-label={`Targets for ${variable}`} tabIndex={-1} ref={card}>
      <header>
        <h3>
          {printable(title)}
          {holdsSizes && <small> sizes</small>}
        </h3>
        {takesSeveral ? (
          <span class="sum">Share who tick each</span>
        ) : (
          <RunningSum typed={typed} arePublished={source !== undefined} />
        )}
        {!holdsSizes && !list.positional && !takesSeveral && banding === undefined && rows.length > 2 && (
          <button
            class="quiet"
            aria-label={picked ? "Cancel merging" : `Merge levels of ${title}`}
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
            aria-label={set === null ? `Remove ${title}` : `Remove ${title} from ${set}`}
            onClick={() => {
              edit((last) => withoutVariable(last, variable, set));
              document.getElementById("add-variable")?.focus({ preventScroll: true });
            }}
          >
            <Icon name="cross" />
          </button>
        )}
      </header>
      {profile?.label && <p class="hint caption">{printable(profile.label)}</p>}
      {profile?.separator !== undefined && !holdsSizes && (
        <Message
          tone="plain"
          text="These cells seem to hold several answers each."
          buttons={[
            [
              "Count each answer on its own",
              act((actions) => {
                actions.splitAnswers(variable, profile.separator ?? "");
              }),
            ],
          ]}
        />
      )}
      {banding !== undefined ? (
        <BandsPanel
          key={banding}
          variable={banding}
          onDone={() => {
            openBands(null);
            card.current?.focus();
          }}
        />
      ) : axes ? (
        <CrossGrid title={title} axes={axes} rows={rows} typed={typed} onTexts={take}>
          {table}
        </CrossGrid>
      ) : (
        rows.length > 0 && table
      )}
      {picked && (
        <button class="primary" disabled={picked.length < 2} onClick={merge}>
          {picked.length < 2 ? "Tick the levels to merge" : `Merge ${picked.length} levels`}
        </button>
      )}
      {remark && banding === undefined && <p class="hint">{remark}</p>}
      {holdsSizes && <p class="hint">Leave these blank, and each keeps its share of the sample.</p>}
      {complaint && (
        <Message
          text={complaint}
          buttons={[
            [
              "Dismiss",
              () => {
                complain("");
              },
            ],
          ]}
        />
      )}
      {source && (
        <details class="source">
          <summary>From {printable(source.name)}</summary>
          {source.cells.map((text) => (
            <p key={text} class="hint">
              {text}
            </p>
          ))}
        </details>
      )}
      {!holdsSizes && !picked && profile && (
        <CardLinks list={list} isBanding={banding !== undefined} onBands={openBands} />
      )}
    </div>
  );
}
