import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { findDestination, lockFile, save } from "../src/node/internal.js";

const BUILT = pathToFileURL(createRequire(import.meta.url).resolve("@w/io/internal/node")).href;

function scratch() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "lock-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return { folder, file: path.join(folder, "state"), list: () => fs.readdirSync(folder).sort() };
}

/** A process that runs some code, and a function that gives the next line that it prints. */
function start(code, file) {
  const script = `import * as io from ${JSON.stringify(BUILT)}; const file = process.argv[1]; ${code}`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script, file], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => child.kill("SIGKILL"));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return { child, next: async () => (await lines.next()).value };
}

async function kill(child) {
  child.kill("SIGKILL");
  await once(child, "close");
}

test("of processes that all find a dead run's lock at the same moment, exactly one takes it", async () => {
  const { folder, file } = scratch();
  const code = `process.stdin.on("data", (line) => {
    const [round, at] = String(line).split(" ");
    while (Date.now() < Number(at));
    try { io.lockFile(file + round, "it"); console.log("took"); } catch (error) { console.log(error.issues[0].issueType); }
  }); console.log("ready");`;
  const [dead, ...rivals] = Array.from({ length: 5 }, () => start(code, file));
  await Promise.all([dead, ...rivals].map(({ next }) => next()));
  await kill(dead.child);
  for (let round = 0; round < 40; round++) {
    if (round % 4)
      fs.writeFileSync(path.join(folder, `.state${round}.lock`), `${dead.child.pid} ${os.hostname()}\n`);
    const at = Date.now() + 15;
    for (const { child } of rivals) child.stdin.write(`${round} ${at}`);
    const outcomes = await Promise.all(rivals.map(({ next }) => next()));
    expect(outcomes.sort()).toEqual(["file-in-use", "file-in-use", "file-in-use", "took"]);
  }
}, 60_000);

test("a run killed while it saves leaves nothing once the next has begun, and a live one's file is spared", async () => {
  const { file, list } = scratch();
  const code = `io.lockFile(file, "it"); process.stdin.resume();
    await io.save(io.findDestination(file), (async function* () { console.log("saving"); await new Promise(() => {}); })());`;
  const { child, next } = start(code, file);
  await next();
  lockFile(`${file}2`, "another").release();
  expect(list()).toEqual([".state.lock", expect.stringMatching(/\.tmp$/)]);
  await kill(child);
  lockFile(file, "it").release();
  expect(list()).toEqual([]);
}, 60_000);

test("a save clears away old temporary files, but not those that another machine may be writing", async () => {
  const { folder, file, list } = scratch();
  const [earlier, recent, old] = ["999999999-abc", "999999999-0123abcd-abc", "7-0123abcd-abc"].map(
    (name) => `.weigh-${name}.tmp`,
  );
  for (const name of [earlier, recent, old, ".weigh-notes.tmp"])
    fs.writeFileSync(path.join(folder, name), "");
  fs.utimesSync(path.join(folder, old), 0, 0);
  await save(findDestination(file), [Uint8Array.of(1)]);
  expect(list()).toEqual([recent, ".weigh-notes.tmp", "state"]);
});

test("a lock that has vanished still guards against another run's writing", () => {
  const { folder, file } = scratch();
  const lock = lockFile(file, "it");
  fs.writeFileSync(file, "mine");
  lock.noteWritten();
  fs.rmSync(path.join(folder, ".state.lock"));
  expect(() => lock.check()).not.toThrow();
  fs.writeFileSync(file, "another run's");
  expect(() => lock.check()).toThrow(/taken over/);
});
