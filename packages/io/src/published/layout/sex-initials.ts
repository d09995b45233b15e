import type { Path } from "../facts.js";

const FIRST = /^(?<initial>[MFPT])[_ ]?(?<rest>\d.*)$/i;
const LAST = /^(?<rest>.+)_(?<initial>[MFPT])$/i;
const NAMES: Readonly<Record<string, string>> = { M: "Male", F: "Female", P: "Persons", T: "Total" };

/**
 * The paths of headings that shorten a sex to its initial, as "F18" and "Age_18_24_M" do. Letters are taken
 * for sexes only where several headings come once with an M and once with an F.
 */
export function pathsByInitial(headings: readonly string[]): Map<string, Path> {
  const found = headings.flatMap((heading) => {
    const groups = (FIRST.exec(heading) ?? LAST.exec(heading))?.groups;
    return groups ? [{ heading, sex: NAMES[groups.initial.toUpperCase()], rest: groups.rest }] : [];
  });
  const ofMen = new Set(found.filter(({ sex }) => sex === "Male").map(({ rest }) => rest));
  const pairs = found.filter(({ sex, rest }) => sex === "Female" && ofMen.has(rest));
  if (pairs.length < 2) return new Map();
  return new Map(
    found.map(({ heading, sex, rest }) => [heading, [{ text: sex }, { text: rest, aliases: [heading] }]]),
  );
}
