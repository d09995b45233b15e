// npm runs this when it installs the project from git. pnpm runs it on every install, and needs none of it.
import path from "node:path";
import { buildForShipping } from "./packages.js";
import { install, run } from "./workspace.js";

if (!path.basename(process.env.npm_execpath ?? "").startsWith("pnpm")) {
  install();
  buildForShipping();
  run("node", ["scripts/gather.js"]);
}
