// The tasks behind the root's npm scripts. Arguments after `--` go to the task's main tool.
import fs from "node:fs";
import path from "node:path";
import { buildForShipping, publicPackages } from "./packages.js";
import { build, install, installPnpm, root, run } from "./workspace.js";

const tasks = {
  build(args) {
    run("turbo", ["run", "build", ...args]);
  },
  test(args) {
    run("turbo", ["run", "test", "--concurrency=2", "--log-order=grouped", ...args]);
    if (args.length > 0) return;
    build();
    run("vitest", ["run", "--dir", "scripts"]);
  },
  "test:engines"(args) {
    build(["--filter=@w/cli..."]);
    for (const engine of ["postgres", "clickhouse"])
      run("pnpm", ["--filter=@w/sql", "exec", "vitest", "run", `--mode=${engine}`, ...args]);
  },
  "bench:sql"(args) {
    build(["--filter=@w/sql..."]);
    run("node", ["packages/sql/bench/run.js", ...args]);
  },
  "test:browser"(args) {
    build(["--filter=@w/demo..."]);
    run("pnpm", ["--filter", "@w/demo", "run", "test:browser", ...args]);
  },
  demo(args) {
    console.error("Building the app");
    build(["--filter=@w/demo..."]);
    run("pnpm", ["--silent", "--filter", "@w/demo", "run", "serve", ...args]);
  },
  check() {
    build();
    run("prettier", ["--check", "."]);
    run("eslint", ["--max-warnings=0", "."]);
    run("turbo", ["run", "typecheck", "--concurrency=2", "--output-logs=errors-only"]);
  },
  format() {
    run("prettier", ["--write", "--log-level=warn", "."]);
  },
  pack() {
    const packs = path.join(root, "packs");
    fs.rmSync(packs, { recursive: true, force: true });
    buildForShipping();
    for (const { folder } of publicPackages)
      run("pnpm", ["--dir", folder, "pack", "--pack-destination", packs], { quiet: true });
    console.log(
      fs
        .readdirSync(packs)
        .map((name) => `packs/${name}`)
        .join("\n"),
    );
  },
  docs() {
    build(publicPackages.map((each) => `--filter=${each.manifest.name}`));
    run("typedoc", []);
  },
  release() {
    buildForShipping();
    run("changeset", ["publish"]);
  },
  "test:install"(args) {
    run("vitest", ["run", "--dir", "scripts/install", ...args]);
  },
  bench(args) {
    build(["--filter=@w/bench"]);
    run("node", ["apps/bench/dist/main.js", ...args]);
  },
  pnpm(args) {
    run("pnpm", args);
  },
};

const [name, ...args] = process.argv.slice(2);
// pnpm itself must run while the lockfile is out of date, since it is what brings it up to date.
if (name === "pnpm") installPnpm();
else install();
tasks[name](args);
