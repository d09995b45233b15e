import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { publicPackages } from "../packages.js";
import { root } from "../workspace.js";

/** A folder for one test, with a copy of examples/, in which the built packages and DuckDB can be imported. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "docs-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(path.join(root, "examples"), path.join(folder, "examples"), { recursive: true });
  fs.mkdirSync(path.join(folder, "node_modules/@w"), { recursive: true });
  const link = (name, target) => fs.symlinkSync(target, path.join(folder, "node_modules", name), "junction");
  for (const each of publicPackages) link(each.manifest.name, each.folder);
  link("@duckdb", path.join(root, "packages/sql/node_modules/@duckdb"));
  return folder;
}

/** Runs a block of `js` as a module, or one of `sh` with bash, where `weigh` is the built command. */
export function execute({ language, code }, cwd) {
  const env = { ...process.env, NODE: process.execPath, WEIGH: path.join(root, "apps/cli/dist/main.js") };
  const script = `exec 2>&1; set -eo pipefail; weigh() { "$NODE" "$WEIGH" "$@"; }\n${code}`;
  const [command, ...args] =
    language === "js" ? [process.execPath, "--input-type=module", "-e", code] : ["bash", "-c", script];
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  return { status, printed: stdout + stderr };
}
