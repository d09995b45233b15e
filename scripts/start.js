// `npm start` weights the example; `npm start -- ARGS` runs `weigh ARGS` from the caller's folder.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build, install, root } from "./workspace.js";

const EXAMPLE = "rake examples/poll.csv --targets examples/targets.json -o examples/poll-weighted.csv".split(
  " ",
);
const main = path.join(root, "apps/cli/dist/main.js");

install();
if (!fs.existsSync(main)) console.error("Building");
build(["--filter=@w/cli"]);

const given = process.argv.slice(2);
if (given.length === 0) console.error(`$ weigh ${EXAMPLE.join(" ")}\n`);
const [args, cwd] = given.length > 0 ? [given, process.env.INIT_CWD] : [EXAMPLE, root];
process.exitCode = spawnSync(process.execPath, [main, ...args], { cwd, stdio: "inherit" }).status ?? 1;
