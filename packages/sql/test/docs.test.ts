// Runs the examples that need an engine: `js engine` with DuckDB, and `sh engine` with PostgreSQL.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { DIALECT, useEngine } from "./engine.js";

const engine = useEngine();
const inRoot = (file) => fileURLToPath(new URL(`../../../${file}`, import.meta.url));

function expectExample(page: string, language: string, run: (code: string, cwd: string) => string) {
  const fences = new RegExp(`\`\`\`${language} engine\n([^]*?)\`\`\`\n\n\`\`\`text output\n([^]*?)\`\`\``);
  const [, code, output] = fences.exec(fs.readFileSync(inRoot(page), "utf8"));
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "sql-docs-"));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  const links = {
    examples: "examples",
    "node_modules/@w/sql": "packages/sql",
    "node_modules/@duckdb": "packages/sql/node_modules/@duckdb",
  };
  fs.mkdirSync(path.join(cwd, "node_modules/@w"), { recursive: true });
  for (const [link, target] of Object.entries(links))
    fs.symlinkSync(inRoot(target), path.join(cwd, link), "junction");
  expect(run(code, cwd)).toContain(output);
}

test.runIf(DIALECT === "duckdb").each(["docs/sql.md", "packages/sql/README.md"])(
  "the program in %s runs as shown",
  (page) =>
    expectExample(page, "js", (code, cwd) =>
      execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd, encoding: "utf8" }),
    ),
);

test.runIf(DIALECT === "postgres")("the commands in docs/sql.md run as shown", () =>
  expectExample("docs/sql.md", "sh", (code, cwd) => {
    const env = {
      ...process.env,
      ...engine.environment,
      NODE: process.execPath,
      WEIGH: inRoot("apps/cli/dist/main.js"),
    };
    const script = `set -eo pipefail; weigh() { "$NODE" "$WEIGH" "$@"; }\n${code}`;
    return execFileSync("bash", ["-c", script], { cwd, env, encoding: "utf8", stdio: "pipe" });
  }),
);
