import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { onTestFinished, test } from "vitest";

export const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

/** A test of what Windows lacks: devices, named pipes, limits on size, or signals that a program can catch. */
export const posixTest = test.skipIf(process.platform === "win32");

/** Five people. Age and sex are independent in the targets, and the weights have a closed form. */
export const SURVEY = "id,sex,age\n1,M,Y\n2,M,Y\n3,M,O\n4,F,Y\n5,F,O\n";
export const TARGETS = '{"sex": {"M": 48, "F": 52}, "age": {"Y": 30, "O": 70}}';
export const WEIGHTS = [0.45, 0.45, 1.5, 0.6, 2];

/** A folder that lasts for one test, holding survey.csv, targets.json and any other files. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "weigh-test-"));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries({ "survey.csv": SURVEY, "targets.json": TARGETS, ...files })) {
    fs.writeFileSync(path.join(cwd, name), content);
  }
  return {
    cwd,
    read: (name: string) => fs.readFileSync(path.join(cwd, name), "utf8"),
    list: () => fs.readdirSync(cwd).sort(),
    /** Runs a shell script in which `weigh` is the built command. */
    async run(script: string) {
      const env = { ...process.env, NODE: process.execPath, MAIN };
      const child = spawn("bash", ["-c", `set -o pipefail; weigh() { "$NODE" "$MAIN" "$@"; }; ${script}`], {
        cwd,
        env,
        stdio: ["ignore", "pipe", "pipe"],
      });
      const [stdout, stderr, [status]] = await Promise.all([
        text(child.stdout),
        text(child.stderr),
        once(child, "close"),
      ]);
      return { stdout, stderr, status };
    },
  };
}

/** The last cell of each row of CSV, rounded to eight decimals. */
export function weightsIn(csv: string) {
  return csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(Number(line.split(",").at(-1)).toFixed(8)));
}
