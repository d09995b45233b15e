// Bands of a number: as they are typed, and in the draft.
import { quote, readRange } from "@w/core/internal";
import { nameOfSpan } from "@w/schemes/internal";
import type { Profile } from "./answers.js";
import { type Draft, derivationOf, partsOfCross } from "./draft.js";
import { type Typed, readNumber } from "./numbers.js";

/** Each band's name and lower edge, from the lowest. `null` is no lower edge. */
export type BandEdges = readonly (readonly [name: string, from: number | null])[];

/** Bands as their two boxes hold them: where each starts, and the last one's highest value, if it has one. */
export interface BandTexts {
  readonly starts: string;
  readonly end: string;
}

/** The pieces of "18, 35, 55", "18,35,55", "25,000 50,000" or "18,5; 25". */
function piecesOf(text: string): string[] {
  const pieces = text.split(/,?\s+|;/).filter((piece) => piece !== "" && piece !== ",");
  const isList = (piece: string): boolean =>
    !/^-?\d{1,3}(,\d{3})+$/.test(piece) && (pieces.length === 1 || !/^-?\d+,\d$/.test(piece));
  return pieces.flatMap((piece) => (isList(piece) ? piece.split(",").filter(Boolean) : piece));
}

/** The bands that some names stand for, if all are ranges and each starts where the last ended. */
export function binsNamed(names: readonly string[]): BandEdges | undefined {
  const ranges = names
    .flatMap((name) => [readRange(name) ?? []].flat().map((range) => ({ name, ...range })))
    .sort((a, b) => (a.from < b.from ? -1 : 1));
  const fits = ranges.every(({ from }, k) => k === 0 || from === ranges[k - 1].below);
  if (ranges.length < names.length || !fits || ranges.every(({ low, high }) => low === high))
    return undefined;
  return ranges.map(({ name, from }) => [name, from === -Infinity ? null : from]);
}

/** The bands that were typed, as edges or as names such as "18-34, 35+". A band of `before` keeps its name. */
export function readBands(
  { starts, end }: BandTexts,
  before: BandEdges = [],
): { bins: BandEdges; fault?: string } {
  const names = starts.split(/,\s+|;|,(?!\d{3})/).map((name) => name.trim());
  const named = binsNamed(names.filter(Boolean));
  if (named && named.length > 1) return { bins: named };
  const typed = piecesOf(starts).map((piece) => readNumber(piece, piece.includes(",") ? "large" : "small"));
  const last: Typed = readNumber(end, "large");
  const edges = [...new Set(typed.flatMap(({ value }) => value ?? []))].sort((a, b) => a - b);
  const fault =
    [...typed, last].find((each) => each.fault)?.fault ??
    (edges.length < 2 ? "Type where at least two bands start, such as 18, 35, 55." : undefined) ??
    ((last.value ?? Infinity) < edges[edges.length - 1]
      ? `${quote(end)} is below the last band's start.`
      : undefined);
  if (fault) return { bins: [], fault };
  const bins = edges.map((from, k) => {
    const next = edges.at(k + 1);
    const own = before.find(
      ([name, edge], j) => edge === from && before.at(j + 1)?.[1] === next && !readRange(name),
    );
    const closed = last.value === from ? String(from) : `${from}-${last.value ?? ""}`;
    const name = next === undefined && last.value !== undefined ? closed : nameOfSpan(from, next ?? Infinity);
    return [own?.[0] ?? name, from] as const;
  });
  return { bins };
}

/** Bands as text that `readBands` reads back. `least` stands in for a missing lower edge that no name gives. */
export function textsOf(bins: BandEdges, least: number): BandTexts {
  const names = bins.map(([name]) => name);
  if (bins.at(0)?.[1] === null && binsNamed(names)) return { starts: names.join(", "), end: "" };
  const high = readRange(names.at(-1) ?? "")?.high ?? Infinity;
  return {
    starts: bins.map(([, from]) => from ?? Math.floor(least)).join(", "),
    end: high === Infinity ? "" : String(high),
  };
}

/** The column that a variable's bands are, or would be, made from. */
export function bandedColumn(draft: Draft, variable: string): string {
  const how = derivationOf(draft, variable);
  return how && "from" in how ? how.from : variable;
}

/** A variable's bands, whether by their edges or by its targets' names. */
export function binsOf(draft: Draft, variable: string, profile: Profile | undefined): BandEdges {
  const how = derivationOf(draft, variable);
  if (!how || !("bins" in how)) return binsNamed(profile?.bands ?? []) ?? [];
  const pairs = (Array.isArray(how.bins) ? how.bins : Object.entries(how.bins)) as BandEdges;
  return pairs.toSorted(([, a], [, b]) => (a ?? -Infinity) - (b ?? -Infinity));
}

/** Puts a variable in bands or, given none, takes it out of them. Only a band that is as it was keeps its targets. */
export function withBands(draft: Draft, variable: string, bins: BandEdges): Draft {
  const names = new Set(bins.map(([name]) => name));
  const pools = draft.pools.filter(
    (pool) => pool.variable !== variable || pool.levels.every((level) => names.has(level)),
  );
  for (const pool of pools) if (pool.variable === variable) names.add(pool.name);
  const lists = draft.lists.map((list) => {
    const at = partsOfCross(draft, list.variable).indexOf(variable);
    if (at < 0 && list.variable !== variable) return list;
    const kept = list.entries.filter(({ level }) => names.has(at < 0 ? level : level.split("|")[at]));
    if (kept.length === list.entries.length && bins.length === binsOf(draft, variable, undefined).length)
      return list;
    // Blank entries keep the bands in order, with the new ones among the old.
    const inOrder = bins.map(([level]) => kept.find((entry) => entry.level === level) ?? { level, text: "" });
    const isPlain = at < 0 && names.size === bins.length;
    return { variable: list.variable, set: list.set, entries: isPlain ? inOrder : kept };
  });
  const others = Object.entries(draft.derive).filter(([name]) => name !== variable);
  const own = bins.length > 0 ? [[variable, { from: bandedColumn(draft, variable), bins }] as const] : [];
  return { ...draft, lists, pools, derive: Object.fromEntries([...others, ...own]) };
}
