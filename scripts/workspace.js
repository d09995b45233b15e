// Sets the workspace up with nothing but Node and npm, and runs its tools.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const tools = path.join(root, ".tools");
const binaries = [tools, root].map((folder) => path.join(folder, "node_modules", ".bin"));
const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
const env = {
  ...process.env,
  [pathName]: [...binaries, process.env[pathName]].join(path.delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/**
 * Runs a tool from the root, and ends this process with the tool's status if it fails.
 * A quiet tool's output is shown only on failure, and then on standard error.
 */
export function run(command, args, { quiet = false } = {}) {
  // On Windows, npm's and pnpm's commands are batch files, which only a shell can start.
  const shell = process.platform === "win32";
  const result = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd: root,
    env,
    shell,
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    maxBuffer: 2 ** 28,
  });
  if (result.status === 0) return;
  if (result.error) console.error(`Could not run ${command}: ${result.error.message}`);
  else if (quiet) console.error(`${result.stdout}${result.stderr}`);
  process.exit(result.status ?? 1);
}

export function manifest(folder) {
  const file = path.join(folder, "package.json");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
}

/** Puts the pinned pnpm in an ignored folder, so that nothing is installed globally. */
export function installPnpm() {
  const wanted = manifest(root).packageManager;
  if (`pnpm@${manifest(path.join(tools, "node_modules", "pnpm")).version}` === wanted) return;
  console.error(`Installing ${wanted} into .tools/`);
  const flags = ["--no-save", "--no-audit", "--no-fund", "--no-package-lock", "--global=false"];
  run("npm", ["install", "--prefix", tools, ...flags, wanted], { quiet: true });
}

/** Installs exactly what the lockfile lists. */
export function install() {
  installPnpm();
  if (!fs.existsSync(path.join(root, "node_modules"))) console.error("Installing dependencies");
  const flags = [
    "--frozen-lockfile",
    "--prod=false",
    "--ignore-scripts",
    "--config.confirm-modules-purge=false",
  ];
  run("pnpm", ["install", ...flags], { quiet: true });
}

/** Builds every package, or those that turbo's `--filter` flags pick, from turbo's cache where it can. */
export function build(flags = []) {
  run("turbo", ["run", "build", ...flags], { quiet: true });
}
