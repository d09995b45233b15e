// What the editor's buttons do, where that takes a dialog or code that the first load can do without.
import { countOf } from "@w/core/internal";
import type { Where } from "@w/schemes";
import type { Profile } from "../../draft/answers.js";
import { type Draft, type TargetList, partsOfCross, titleOf } from "../../draft/draft.js";
import { withVariable, withoutVariable } from "../../draft/edits.js";
import { withChoices, withCopies, withCross, withSegments } from "../../draft/layout-edits.js";
import { profileRequestOf } from "../../draft/profile-request.js";
import { rowsOf } from "../../draft/rows.js";
import { remote } from "../connection.js";
import { complaint, draft, edit, justAdded, shownSet } from "../state.js";
import { pickVariables } from "./variable-picker.js";
import { showDialog } from "./modal.js";
import { FirstRows } from "./first-rows.js";
import { QuestionDialog } from "./question-dialog.js";

/** Every segment has its own copy of each variable, and the page must keep up. */
const MOST_SEGMENTS = 100;

async function pickOne(
  title: string,
  except: readonly string[] = [],
  hint?: string,
): Promise<string | undefined> {
  return (await pickVariables({ title, except, hint })).at(0);
}

/** A variable's answers as the draft would list them. */
export async function fetchProfile(variable: string): Promise<Profile | undefined> {
  const reply = await remote.editor.profiles({ ...profileRequestOf(draft.peek()), variables: [variable] });
  return reply.failure ? undefined : reply.value.get(variable);
}

export function showFirstRows(): Promise<unknown> {
  return showDialog((close) => <FirstRows close={close} />);
}

export async function addVariable(): Promise<void> {
  const { lists } = draft.peek();
  const taken = lists
    .filter(({ set }) => set === null || set === shownSet.peek())
    .map(({ variable }) => variable);
  const name = await pickOne("Add a variable", taken);
  if (name === undefined) return;
  // Where other segments have it already, it was left out of the rest on purpose.
  const isElsewhere = lists.some(({ variable }) => variable === name);
  const own = { variable: name, set: shownSet.peek(), entries: [] };
  edit((now) => (isElsewhere ? { ...now, lists: [...now.lists, own] } : withVariable(now, name)));
  justAdded.value = name;
}

export async function crossWith({ variable, set }: TargetList): Promise<void> {
  const before = draft.peek();
  const own = [
    variable,
    ...partsOfCross(before, variable),
    ...(before.segmentBy === null ? [] : [before.segmentBy]),
  ];
  const hint = "One grid takes the place of the two variables' own targets.";
  const other = await pickOne(`Cross ${titleOf(before, variable)} with`, own, hint);
  if (other === undefined) return;
  // Segments that have no figures for either variable yet follow this one.
  const isWaiting = (name: string): boolean =>
    before.lists.every(
      (list) => list.set !== name || ![variable, other].includes(list.variable) || list.entries.length === 0,
    ) && before.lists.some((list) => list.set === name && list.variable === variable);
  const sets = new Set([set, ...before.sets.map(({ name }) => name).filter(isWaiting)]);
  edit((now) =>
    [...sets].reduce((last, each) => withCross(last, [variable, other], { set: each, entries: [] }), now),
  );
  justAdded.value = draft.peek().lists.find((list) => !before.lists.includes(list))?.variable;
}

function withMean(now: Draft, level: string): Draft {
  return now.means.some((mean) => mean.level === level)
    ? now
    : { ...now, means: [...now.means, { level, text: "" }] };
}

export function useMean(variable: string): void {
  edit((now) => withMean(withoutVariable(now, variable), variable));
}

export async function addMean(): Promise<void> {
  const name = await pickOne(
    "Add a target for a mean",
    draft.peek().means.map(({ level }) => level),
  );
  if (name !== undefined) edit((now) => withMean(now, name));
}

export function splitAnswers(variable: string, separator: string): void {
  edit((now) => withChoices(now, variable, { multi: variable, separator }));
}

export async function addQuestion(): Promise<void> {
  const hint =
    "Tick a column for each choice, or the one column whose cells hold them all, such as “TV;Web”.";
  const names = await pickVariables({ title: "Add a question with several answers", hint, isSeveral: true });
  const glance = await remote.editor.glance();
  const columns = glance.failure ? [] : glance.value.filter(({ name }) => names.includes(name));
  if (columns.length === 0) return;
  const isSet = columns.length === 1 && columns[0].kind === "question";
  const name = isSet
    ? names[0]
    : await showDialog<string>((close) => <QuestionDialog columns={columns} close={close} />);
  if (isSet) edit((now) => withVariable(now, names[0]));
  justAdded.value = name;
}

export function copyToAll(list: TargetList): void {
  edit((now) => withCopies(now, list));
}

export async function addSegments(): Promise<void> {
  const hint =
    "Pick the variable, such as the country. Each of its levels starts with a copy of the targets so far.";
  const variable = await pickOne("Different targets for each", [], hint);
  const profile = variable === undefined ? undefined : await fetchProfile(variable);
  if (variable === undefined || !profile) return;
  if (profile.distinct > MOST_SEGMENTS || profile.answered !== undefined) {
    const has =
      profile.answered === undefined ? `has ${countOf(profile.distinct, "level")}` : "takes several answers";
    complaint.value = `“${variable}” ${has}, so pick a variable with one answer each and at most ${MOST_SEGMENTS} levels.`;
    return;
  }
  edit((now) => {
    const list = now.lists.find((each) => each.variable === variable) ?? { variable, set: null, entries: [] };
    const rows = rowsOf(now, list, new Map([[variable, profile]]));
    const sizes = rows.map(({ level, text, entries }) => ({ ...entries.at(0), level, text }));
    return withSegments(now, variable, sizes);
  });
}

export function withFilter(now: Draft, where: Where): Draft {
  return { ...now, otherOptions: { ...now.otherOptions, where } };
}

export async function addFilter(): Promise<void> {
  const { where = {} } = draft.peek().otherOptions;
  const name = await pickOne(
    "Weight only some rows",
    Object.keys(where),
    "Pick the variable that says which.",
  );
  if (name !== undefined) edit((now) => withFilter(now, { ...where, [name]: [] }));
}

export async function addNonresponse(): Promise<void> {
  const hint =
    "The file must hold everyone who was sampled. Pick the variable that says what became of each.";
  const name = await pickOne("Adjust for nonresponse", [], hint);
  if (name === undefined) return;
  edit((now) => ({
    ...now,
    steps: { ...now.steps, nonresponse: { respondents: { [name]: [] }, classes: [] } },
  }));
}
