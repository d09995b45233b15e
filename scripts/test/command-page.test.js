// Holds docs/command.md to what `weigh --help` and each command's help say.
import { expect, test } from "vitest";
import { root } from "../workspace.js";
import { read } from "./code-blocks.js";
import { execute } from "./run-example.js";

const helpOf = (command) => execute({ language: "sh", code: `weigh ${command} --help` }, root).printed;
const flagsIn = (text) => text.match(/--[a-z-]+/g) ?? [];

const page = read("docs/command.md");
/** The text under each heading, by the heading's anchor. */
const sections = new Map(
  page.split(/^#+ /m).map((text) => {
    const [heading] = text.split("\n");
    return [heading.toLowerCase().replaceAll("`", "").replaceAll(" ", "-"), text];
  }),
);

/** The flags in the first column of a section's tables. */
const flagsListed = (anchor) =>
  flagsIn((sections.get(anchor).match(/^\|[^|]*/gm) ?? []).join().replace(/-{3,}/g, ""));

/** A command's own flags and those of the sections that "It also takes", less any that "It does not take". */
function flagsDocumented(command) {
  const [shared] = sections.get(`weigh-${command}`).match(/^It also takes.*(\n.+)*/m);
  const anchors = Array.from(shared.matchAll(/\]\(#([\w-]+)\)/g), ([, anchor]) => anchor);
  const exceptions = flagsIn(shared);
  return [`weigh-${command}`, ...anchors].flatMap(flagsListed).filter((flag) => !exceptions.includes(flag));
}

const [, listing] = helpOf("").match(/^Commands:\n((?:.+\n)+)/m);
const commands = Array.from(listing.matchAll(/^ {2}(\w+) +(.+)/gm), ([, name, summary]) => ({
  name,
  summary,
})).filter(({ name }) => name !== "help");

test("the page lists every command, with the summary that the help gives", () => {
  const rows = page.matchAll(/^\| \[`weigh (\w+)`\]\S+ +\| (.+?) +\|$/gm);
  const listed = Array.from(rows, ([, name, summary]) => [name, summary.toLowerCase()]);
  expect(listed.length).toBeGreaterThan(0);
  expect(Object.fromEntries(listed)).toEqual(
    Object.fromEntries(commands.map(({ name, summary }) => [name, summary])),
  );
});

test.each(commands)("the page lists the flags of weigh $name, and no others", ({ name }) => {
  const offered = flagsIn(
    helpOf(name)
      .match(/^ {2}(-\w, )?--[a-z-]+/gm)
      .join(),
  );
  expect(flagsDocumented(name).toSorted()).toEqual(offered.filter((flag) => flag !== "--help").toSorted());
});
