// Tables of targets that are not lists of variables: a census download, or two variables crossed.
import { looseName, nameMatcher, readRange } from "@w/core/internal";
import type { ReadOptions } from "@w/io";
import { binsNamed, withBands } from "../draft/bands.js";
import type { LoadedDraft } from "../draft/from-scheme.js";
import { type NamedFigure, levelKey, readGridPaste, readingsOfCells } from "../draft/grid.js";
import { withTexts } from "../draft/edits.js";
import { withCross } from "../draft/layout-edits.js";
import type { Note } from "../draft/note.js";
import { cellsOf } from "../draft/paste.js";
import { rowsOf } from "../draft/rows.js";
import type { ColumnGlance } from "../worker/glance.js";
import { remote } from "./connection.js";
import { showCensus } from "./editor/census-dialog.js";
import { pickVariables } from "./editor/variable-picker.js";
import { draft, edit, justAdded, profiles, shownSet } from "./state.js";

/** More bands than this are a census's, to be summed into fewer. */
const MOST_BANDS = 10;

/** Opens a published table. Gives the reasons if it cannot be read, or if it has nothing and the user did not `insist`. */
export async function openCensus(
  file: File,
  options: ReadOptions,
  insist: boolean,
): Promise<readonly Note[] | boolean> {
  const reply = await remote.editor.openCensus(file, options);
  if (reply.failure) return reply.failure.notes;
  const { breakdowns, columns } = reply.value;
  const isLikely = columns.length > 0 || breakdowns.some(({ kind }) => kind === "ages" || kind === "sexes");
  if (insist ? breakdowns.length > 0 : isLikely) return showCensus(file, options, reply.value);
  return [{ severity: "error", text: "No table of figures with labels was found in this file." }];
}

function columnWith(columns: readonly ColumnGlance[], names: readonly string[]): ColumnGlance | undefined {
  const fit = ({ kind, answers }: ColumnGlance): number => {
    const keys = new Set(kind === "answers" ? answers.map(levelKey) : []);
    return names.filter((name) => keys.has(levelKey(name))).length;
  };
  const fits = columns.map(fit);
  const best = Math.max(0, ...fits);
  const equals = columns.filter((_, j) => fits[j] === best);
  const used = equals.find(({ name }) => profiles.peek().has(name));
  return 2 * best > names.length ? (used ?? equals[0]) : undefined;
}

/** Fills a cross that is on the page, if the figures' names are its levels. */
function fillCross(figures: readonly NamedFigure[]): boolean {
  const [now, known] = [draft.peek(), profiles.peek()];
  const cells = figures.map(({ names, text }) => [...names, text]);
  return now.lists.some((list) => {
    const axes = list.set === shownSet.peek() ? known.get(list.variable)?.axes : undefined;
    const pasted = axes && readGridPaste(cells, axes, [Infinity, 0]);
    if (pasted?.kind !== "texts") return false;
    const rows = rowsOf(now, list, known);
    const levelOf = (level: string): string =>
      rows.find(({ names }) => names.includes(level))?.level ?? level;
    edit((last) =>
      withTexts(
        last,
        list,
        rows,
        new Map(Array.from(pasted.texts, ([level, text]) => [levelOf(level), text])),
      ),
    );
    return true;
  });
}

/** Makes a cross of figures whose names are the levels of two variables. It asks for a variable that it cannot find. */
async function makeCross(
  figures: readonly NamedFigure[],
  columns: readonly ColumnGlance[],
): Promise<boolean> {
  const axes = [0, 1].map((k) => [...new Set(figures.map(({ names }) => names[k]))]);
  const found = axes.map((names) => columnWith(columns, names));
  const bins = axes.map((names, k) => (found[k] ? undefined : binsNamed(names)));
  const isWhole =
    figures.length === axes[0].length * axes[1].length && axes.every(({ length }) => length > 1);
  if (!isWhole || found.every((column) => !column) || bins.some((each) => (each?.length ?? 0) > MOST_BANDS))
    return false;
  const parts: string[] = [];
  for (const [k, names] of axes.entries()) {
    const ages = columns.filter(
      ({ name, label, kind }) => bins[k] && kind === "numbers" && /\bage\b/i.test(`${name} ${label}`),
    );
    const sure = found[k] ?? (ages.length === 1 && (bins[k]?.at(-1)?.[1] ?? 0) < 120 ? ages[0] : undefined);
    const title = `Which variable has the levels ${names.slice(0, 3).join(", ")}?`;
    const name = sure?.name ?? (await pickVariables({ title, except: parts })).at(0);
    if (name === undefined) return true;
    parts.push(name);
  }
  const spelled = (name: string, k: number): string =>
    found[k]?.answers.find((answer) => levelKey(answer) === levelKey(name)) ?? name;
  const entries = figures.map(({ names, text }) => ({ level: names.map(spelled).join("|"), text }));
  edit((now) => {
    const banded = parts.reduce((last, name, k) => (bins[k] ? withBands(last, name, bins[k]) : last), now);
    return withCross(banded, parts, { set: shownSet.peek(), entries });
  });
  justAdded.value = parts.join("|");
  return true;
}

/**
 * Takes a table that names none of the survey's variables as a cross or a census download, if it seems to be one.
 * @param loaded What it was read as, if it could be read as a list of variables.
 * @param pasted Its text, if it came from the clipboard.
 * @returns Whether it was taken, or nothing if it is neither.
 */
export async function openOtherTable(
  file: File,
  options: ReadOptions,
  loaded: LoadedDraft | undefined,
  pasted?: string,
): Promise<boolean | undefined> {
  const glance = await remote.editor.glance();
  const columns = glance.failure ? [] : glance.value;
  const variables = [
    ...new Set(
      loaded?.lists
        .filter(({ set }) => set !== null || loaded.sets.length === 0)
        .map(({ variable }) => variable),
    ),
  ];
  const isColumn = nameMatcher(columns.map(({ name }) => name));
  if (variables.some((name) => isColumn(name).indexes.length > 0)) return undefined;
  const listed = loaded?.sets.length === 0 ? loaded.lists : [];
  const readings = [
    ...readingsOfCells(cellsOf(pasted ?? ""), 2),
    listed.flatMap(({ variable, entries }) =>
      entries.map(({ level, text }) => ({ names: [variable, level], text })),
    ),
  ].filter(({ length }) => length > 0);
  if (readings.some(fillCross)) return true;
  for (const figures of readings) {
    // A file's age bands may take in children, or be finer than the sample can bear.
    const isCensus =
      pasted === undefined &&
      figures.some(({ names }) =>
        names.some(
          (name) =>
            readRange(name) &&
            !columns.some(({ answers }) => answers.map(looseName).includes(looseName(name))),
        ),
      );
    if (!isCensus && (await makeCross(figures, columns))) return true;
  }
  const areLevels =
    columnWith(columns, variables) !== undefined || variables.every((name) => readRange(name));
  const opened = !loaded || areLevels ? await openCensus(file, options, false) : undefined;
  return typeof opened === "boolean" ? opened : undefined;
}
