// Runs every example in the README, docs/ and the packages' READMEs.
//
// A page's blocks run in order, in one scratch folder that holds a copy of examples/:
// - `js` runs as a module, and `sh` with bash, where `weigh` is the built command. `sh exit=3` expects that status.
// - A block of any language with `file=NAME` is saved under that name first.
// - `text output` lists lines that the block before it must print, in order. A line of "..." stands for others.
// - `sh install` is run by the install check, and `js engine` by the engine check. `sh setup` is for the checkout itself.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../workspace.js";
import { blocksOf, read } from "./code-blocks.js";

const inside = (folder) => fs.readdirSync(path.join(root, folder)).map((name) => path.join(folder, name));
const workspaces = [...inside("packages"), ...inside("apps")];
const pages = [
  "README.md",
  ...inside("docs"),
  ...workspaces.map((folder) => path.join(folder, "README.md")),
].filter((page) => page.endsWith(".md") && fs.existsSync(path.join(root, page)));

function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "docs-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(path.join(root, "examples"), path.join(folder, "examples"), { recursive: true });
  fs.mkdirSync(path.join(folder, "node_modules/@w"), { recursive: true });
  for (const each of inside("packages")) {
    fs.symlinkSync(
      path.join(root, each),
      path.join(folder, "node_modules/@w", path.basename(each)),
      "junction",
    );
  }
  return folder;
}

function execute({ language, code }, cwd) {
  const env = { ...process.env, NODE: process.execPath, WEIGH: path.join(root, "apps/cli/dist/main.js") };
  const script = `exec 2>&1; set -eo pipefail; weigh() { "$NODE" "$WEIGH" "$@"; }\n${code}`;
  const [command, ...args] =
    language === "js" ? [process.execPath, "--input-type=module", "-e", code] : ["bash", "-c", script];
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  return { status, printed: stdout + stderr };
}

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

test("every link between pages leads to a file", () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!\w+:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !fs.existsSync(path.join(root, path.dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
