// Runs every example in the README, docs/ and the packages' READMEs.
//
// A page's blocks run in order, in one scratch folder that holds a copy of examples/:
// - `js` runs as a module, and `sh` with bash, where `weigh` is the built command. `sh exit=3` expects that status.
// - A block of any language with `file=NAME` is saved under that name first.
// - `text output` lists lines that the block before it must print, in order. A line of "..." stands for others.
// - `sh install` is run by the install check, and `js engine` by the engine check. `sh setup` is for the checkout itself.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { publicPackages } from "../packages.js";
import { root } from "../workspace.js";
import { blocksOf, read } from "./code-blocks.js";
import { execute, scratchFolder } from "./run-example.js";

const inside = (folder) => fs.readdirSync(path.join(root, folder)).map((name) => path.join(folder, name));
const workspaces = [...inside("packages"), ...inside("apps")];
const pages = [
  "README.md",
  ...inside("docs"),
  ...workspaces.map((folder) => path.join(folder, "README.md")),
].filter((page) => page.endsWith(".md") && fs.existsSync(path.join(root, page)));

function expectLines(printed, expected) {
  const lines = printed.split("\n").map((line) => line.trim());
  let at = 0;
  for (const line of expected.split("\n").map((each) => each.trim())) {
    if (line === "" || line === "...") continue;
    at = lines.indexOf(line, at) + 1;
    expect(at, `"${line}" is not in:\n${printed}`).toBeGreaterThan(0);
  }
}

const runs = ({ language, tags }) =>
  ["js", "sh"].includes(language) && !["file", "setup", "install", "engine"].some((tag) => tags.has(tag));

test.each(pages.filter((page) => blocksOf(page).some(runs)))("the examples in %s run as shown", (page) => {
  const folder = scratchFolder();
  let printed = "";
  for (const block of blocksOf(page)) {
    if (block.tags.has("file")) fs.writeFileSync(path.join(folder, block.tags.get("file")), block.code);
    else if (block.tags.has("output")) expectLines(printed, block.code);
    else if (runs(block)) {
      const result = execute(block, folder);
      expect(result.status, `${block.code}\n${result.printed}`).toBe(Number(block.tags.get("exit") ?? 0));
      printed = result.printed;
    }
  }
});

/** A page's links to files and headings, each as the file and the heading's anchor, if it has one. */
const linksOf = (page) =>
  [...read(page).matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]+))?\)/g)].map(([, target, anchor]) => ({
    file: target ? path.join(path.dirname(page), target) : page,
    anchor,
  }));

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("every link in %s leads to a file or a heading", (page) => {
  const leadsNowhere = ({ file, anchor }) =>
    !fs.existsSync(path.join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
  expect(linksOf(page).filter(leadsNowhere)).toEqual([]);
});

test.each(publicPackages)("the README of $name can be read in its tarball", ({ folder }) => {
  const page = path.relative(root, path.join(folder, "README.md"));
  expect(linksOf(page).filter(({ file }) => file !== page)).toEqual([]);
  const named = read(page).match(/docs\/[\w-]+\.md/g) ?? [];
  expect(named.filter((file) => !fs.existsSync(path.join(root, file)))).toEqual([]);
});
