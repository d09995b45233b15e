// The last step of the build. Node compiles a function when it is first called, so this rakes a small synthetic
// survey, and saves what was compiled for later runs.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { COMPILED, loadProgram } from "./load-program.js";

const TARGETS = { sex: { Male: 49, Female: 51 }, age: { "18-34": 30, "35-54": 33, "55+": 37 } };

const [sexes, ages] = Object.values(TARGETS).map((shares) => Object.keys(shares));
const rows = Array.from(
  { length: 300 },
  (_, i) => `${i},${sexes[(i % 5) % 2]},${ages[(i % 7) % 3]},${i / 8}\n`,
);

async function compile(folder: string): Promise<void> {
  const [survey, targets, output] = ["in.csv", "targets.json", "out.csv"].map((name) =>
    path.join(folder, name),
  );
  writeFileSync(survey, `id,sex,age,score\n${rows.join("")}`);
  writeFileSync(targets, JSON.stringify(TARGETS));
  let said = "";
  process.stderr.write = (text: string): boolean => Boolean((said += text));
  const { program, script } = loadProgram();
  process.exitCode = await program.run(["rake", survey, "--targets", targets, "--output", output]);
  if (process.exitCode === 0) writeFileSync(COMPILED, script.createCachedData());
  else console.log(said);
}

const folder = mkdtempSync(path.join(os.tmpdir(), "weigh-"));
void compile(folder).finally(() => {
  rmSync(folder, { recursive: true });
});
