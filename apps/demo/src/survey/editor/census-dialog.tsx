import { listOf, printable } from "@w/core/internal";
import type { ReadOptions, ReadTargetsOptions } from "@w/io";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { type CensusList, type CensusPlan, listsOf, wantOf, withCensus } from "../../draft/census-request.js";
import { isBlank, partsOfCross } from "../../draft/draft.js";
import { sizedByCounts } from "../../draft/layout-edits.js";
import { MOST_PERCENT, sumOf } from "../../draft/numbers.js";
import { Field } from "../../ui/field.js";
import { Tick } from "../../ui/tick.js";
import type { CensusOutline } from "../../worker/census.js";
import { remote } from "../connection.js";
import { draft, edit, shownSet, survey } from "../state.js";
import {
  type Chosen,
  type Menu,
  MenuField,
  menuOfBreakdown,
  menuOfQuestion,
  optionsChosen,
} from "./census-choices.js";
import { CensusOutcome } from "./census-outcome.js";
import { type Candidate, CandidateCard, candidateOf, variableOf } from "./census-variable.js";
import { pickVariables } from "./variable-picker.js";
import { Modal, showDialog } from "./modal.js";
import { useReply } from "./use-reply.js";

interface Props {
  readonly file: File;
  readonly options: ReadOptions;
  readonly outline: CensusOutline;
  readonly first: readonly Candidate[];
  readonly close: (isUsed?: boolean) => void;
}

const MOST_SUGGESTED = 12;
/** With more menus than this, those that need no answer are folded away. */
const MOST_MENUS = 3;

function CensusDialog({ file, options: reading, outline, first, close }: Props): VNode {
  const now = draft.peek();
  const [candidates, setCandidates] = useState(first);
  const [crossed, setCrossed] = useState(
    now.lists.map(({ variable }) => partsOfCross(now, variable)).find(({ length }) => length > 0) ?? [],
  );
  const [wantedEach, setEach] = useState("");
  const [sizes, setSizes] = useState(
    now.sets.length === 0 || now.lists.every(({ set, entries }) => set !== null || entries.every(isBlank)),
  );
  const [chosen, setChosen] = useState<Chosen>({});
  const [prorate, setProrate] = useState(false);
  /** The menus that the table has asked about, which stay once they are answered. */
  const asked = useRef(new Map<string, Menu>()).current;

  const used = candidates.filter(({ isUsed }) => isUsed);
  const names = used.map(({ name }) => name);
  const variables = used.flatMap((candidate) => variableOf(candidate, outline) ?? []);
  const each =
    now.sets.length > 0
      ? names.find((name) => name === now.segmentBy)
      : names.find((name) => name === wantedEach && names.length > 1);
  const plan: CensusPlan = { variables, crossed, each };
  const isDivided = (k: number): boolean => used.some(({ breakdown }) => breakdown === k);
  const taken = outline.breakdowns.filter((_, k) => isDivided(k)).map((one) => menuOfBreakdown(one).key);
  const offered = outline.breakdowns
    .filter(({ kind }, k) => !isDivided(k) && kind !== "ages")
    .map(menuOfBreakdown);
  const own = offered.filter(({ key }) => !key.startsWith("sexes"));
  const menusNow = (): Menu[] => [
    ...own,
    ...[...asked.values()].filter(({ key }) => !taken.includes(key) && !own.some((menu) => menu.key === key)),
  ];
  const options: ReadTargetsOptions = {
    ...reading,
    ...optionsChosen(menusNow(), chosen),
    ...wantOf(plan),
    prorate,
  };
  if (options.columns) Object.assign(options, { columns: Object.keys(options.want ?? {}) });
  const isComplete = variables.length === used.length && variables.some(({ name }) => name !== each);
  const [answer, isCurrent] = useReply(
    async () => (isComplete ? { plan, reply: await remote.editor.sumCensus(file, options) } : undefined),
    JSON.stringify([options, isComplete, each]),
  );
  const sums = answer && !answer.reply.failure ? answer.reply.value : undefined;
  const open = (sums?.questions ?? []).map((question) =>
    menuOfQuestion(question, [...own, ...asked.values()]),
  );
  for (const menu of open) asked.set(menu.key, menu);
  const menus = menusNow();
  const notes = answer?.reply.failure?.notes ?? sums?.notes ?? [];
  const lists = answer && sums?.sources.length ? listsOf(answer.plan, sums.sources) : [];

  const canSize = each !== undefined && lists.some(({ sources }) => sumOf(sources) > MOST_PERCENT);

  const use = (): void => {
    const picked = menus.flatMap(({ key }) => chosen[key] ?? []);
    const sourceOf = ({ sources, set }: CensusList): { name: string; cells: string[] } => ({
      name: [file.name, ...picked].join(", "),
      cells: (sums?.cells ?? [])
        .filter(
          ({ variable, text }) =>
            variable === sources.at(0)?.variable &&
            (set === undefined || !text.startsWith('"') || text.startsWith(`"${set}|`)),
        )
        .map(({ text }) => text),
    });
    edit((last) => {
      const filled = withCensus(last, plan, lists, shownSet.peek(), sourceOf);
      const added = filled.lists.filter((list) =>
        lists.some(({ variables: own }) => own.join("|") === list.variable),
      );
      return (canSize && sizes && sizedByCounts(filled, added)) || filled;
    });
    close(true);
  };
  const add = async (): Promise<void> => {
    const picked = await pickVariables({
      title: "Take another variable from the table",
      except: candidates.map(({ name }) => name),
    });
    const added = await Promise.all(picked.map((name) => candidateOf(name, outline, true)));
    setCandidates((last) => [...last, ...added]);
  };
  const field = (menu: Menu): VNode => (
    <MenuField
      key={menu.key}
      menu={menu}
      isNeeded={asked.has(menu.key)}
      labels={chosen[menu.key] ?? []}
      onChange={(labels) => {
        setChosen({ ...chosen, [menu.key]: labels });
      }}
    />
  );
  const folded = menus.filter(({ key }) => menus.length > MOST_MENUS && !asked.has(key));
  const crossable = names.filter((name) => name !== each);
  // What the table asks about may be a variable to weight on, and no place or date.
  const instead = candidates.find(({ isUsed, breakdown }) =>
    open.some(
      ({ key }) => !isUsed && breakdown >= 0 && key === menuOfBreakdown(outline.breakdowns[breakdown]).key,
    ),
  );
  const waiting = !isComplete
    ? candidates.length === 0
      ? "None of your survey's variables was found in this table. Press “Another variable…” to match one by hand."
      : "Tick a variable, and match its levels to the table."
    : open.length > 0
      ? `Choose ${listOf(open.map(({ title }) => `“${title}”`))} to see the targets.${instead ? ` Or tick ${instead.name}, to weight on it too.` : ""}`
      : !answer && "Adding up the table.";
  const target = each === undefined && shownSet.value !== null ? ` for ${shownSet.value}` : "";
  const footer = (
    <>
      <p class="hint">
        {printable(`These replace the same variables' targets${target}. Others stay as they are.`)}
      </p>
      <button class="primary" disabled={!isCurrent || lists.length === 0} onClick={use}>
        Use these targets
      </button>
    </>
  );

  return (
    <Modal title={`Targets from ${printable(file.name)}`} isWide onClose={close} footer={footer}>
      <div class="census">
        <div>
          {menus.length > 0 && <h3>Which figures</h3>}
          {menus.length > folded.length && (
            <div class="fields menus">{menus.filter((menu) => !folded.includes(menu)).map(field)}</div>
          )}
          {folded.length > 0 && (
            <details>
              <summary>Use only a part of the table</summary>
              <div class="fields menus">{folded.map(field)}</div>
            </details>
          )}
          <h3>Your survey's variables</h3>
          {candidates.map((candidate, k) => (
            <CandidateCard
              key={candidate.name}
              candidate={candidate}
              outline={outline}
              onChange={(next) => {
                setCandidates(candidates.with(k, next));
              }}
            />
          ))}
          <div class="actions">
            <button onClick={() => void add()}>Another variable…</button>
          </div>
          {crossable.length > 1 && (
            <fieldset class="ticks">
              <legend>Cross two or more in one grid</legend>
              <div>
                {crossable.map((name) => (
                  <Tick
                    key={name}
                    label={`Cross ${name}`}
                    isOn={crossed.includes(name)}
                    onChange={(isOn) => {
                      setCrossed(isOn ? [...crossed, name] : crossed.filter((other) => other !== name));
                    }}
                  />
                ))}
              </div>
            </fieldset>
          )}
          {names.length > 1 && now.sets.length === 0 && (
            <Field
              control={{ label: "Different targets for each", none: "One set for everyone" }}
              names={names}
              labels={survey.value?.labels}
              value={each ?? ""}
              onChange={setEach}
            />
          )}
          {canSize && (
            <Tick label={`Size each ${each} by the table's figures`} isOn={sizes} onChange={setSizes} />
          )}
        </div>
        <CensusOutcome {...{ lists, notes, waiting, isCurrent, prorate, setProrate }} />
      </div>
    </Modal>
  );
}

/** Shows what a published table holds, for the user to take targets from. Says whether they took any. */
export async function showCensus(file: File, options: ReadOptions, outline: CensusOutline): Promise<boolean> {
  const now = draft.peek();
  const inUse = now.lists.flatMap(({ variable }) => [variable, ...partsOfCross(now, variable)]);
  const isFirst = (name: string): number => Number(inUse.includes(name));
  const columns = outline.columns
    .toSorted((a, b) => isFirst(b.name) - isFirst(a.name))
    .slice(0, MOST_SUGGESTED);
  // Of several columns that fit one breakdown, such as an age and its bands, only one is ticked.
  const first = await Promise.all(
    columns.map(({ name, breakdown }, k) => {
      const isPlain = ["ages", "sexes"].includes(outline.breakdowns[breakdown].kind);
      const isBest = columns.findIndex((column) => column.breakdown === breakdown) === k;
      return candidateOf(name, outline, isBest && (isPlain || inUse.includes(name)));
    }),
  );
  const isUsed = await showDialog<boolean>((close) => (
    <CensusDialog {...{ file, options, outline, first, close }} />
  ));
  return isUsed === true;
}
