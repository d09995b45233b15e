import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readTableFile, readTargetsFile, writeWeightedFile } from "../src/node/index.js";
import { findDestination, save } from "../src/node/internal.js";
import { spool } from "../src/node/spool.js";
import { readBytes } from "../src/source.js";
import { failureOf } from "./text-files.js";

async function scratch() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "paths-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const at = (name: string) => path.join(folder, name);
  fs.writeFileSync(at("in.csv"), "a\nx\n");
  return { at, list: () => fs.readdirSync(folder).sort(), survey: await readTableFile(at("in.csv")) };
}

test("the output's format follows its extension", async () => {
  const { at, survey } = await scratch();
  await writeWeightedFile(at("out.JSONL"), survey, [2]);
  expect(fs.readFileSync(at("out.JSONL"), "utf8")).toBe('{"a":"x","weights":2}\n');
  expect((await failureOf(writeWeightedFile(at("out.sas7bdat"), survey, [2]))).message).toContain(
    ".sas7bdat",
  );
});

test("a file of many pieces is copied whole, though their memory is used again", async () => {
  const { at } = await scratch();
  const lines = Array.from({ length: 150_000 }, (_, i) => `${i},"é ${i % 7}"`);
  fs.writeFileSync(at("in.csv"), `id,a\n${lines.join("\n")}`);
  await writeWeightedFile(
    at("out.csv"),
    await readTableFile(at("in.csv"), { columns: ["a"] }),
    lines.map((_, i) => i % 9),
  );
  expect(
    fs.readFileSync(at("out.csv"), "utf8") ===
      `id,a,weights\n${lines.map((line, i) => `${line},${i % 9}`).join("\n")}`,
  ).toBe(true);
});

test("the input is not overwritten under any name", async () => {
  const { at, survey } = await scratch();
  fs.symlinkSync("in.csv", at("soft.csv"));
  fs.linkSync(at("in.csv"), at("hard.csv"));
  for (const name of ["in.csv", "soft.csv", "hard.csv"]) {
    expect((await failureOf(writeWeightedFile(at(name), survey, [2]))).issues[0].issueType).toBe(
      "overwrites-input",
    );
  }
});

test("replacing a file keeps its permissions and any link to it", async () => {
  const { at, survey } = await scratch();
  fs.writeFileSync(at("real.csv"), "old", { mode: 0o600 });
  fs.symlinkSync("real.csv", at("link.csv"));
  await writeWeightedFile(at("link.csv"), survey, [2]);
  expect(fs.readFileSync(at("real.csv"), "utf8")).toBe("a,weights\nx,2\n");
  // Windows keeps only whether a file may be written.
  expect(fs.statSync(at("real.csv")).mode & 0o777).toBe(process.platform === "win32" ? 0o666 : 0o600);
});

test("a failure part of the way through leaves the earlier file and nothing else", async () => {
  const { at, list } = await scratch();
  function* failing() {
    yield Buffer.from("new");
    throw new Error("stop");
  }
  await expect(save(findDestination(at("in.csv")), failing())).rejects.toThrow("stop");
  expect([list(), fs.readFileSync(at("in.csv"), "utf8")]).toEqual([["in.csv"], "a\nx\n"]);
});

test("an input that changes between reading and writing is refused, even at the same length", async () => {
  const { at, list, survey } = await scratch();
  fs.writeFileSync(at("in.csv"), "a\ny\n");
  fs.utimesSync(at("in.csv"), 1, 1);
  expect((await failureOf(writeWeightedFile(at("out.csv"), survey, [2]))).issues[0].issueType).toBe(
    "file-changed",
  );
  expect(list()).toEqual(["in.csv"]);
});

test("the system's refusals are put in words, with the path", async () => {
  const { at, survey } = await scratch();
  expect((await failureOf(readTargetsFile(at("none.json")))).message).toMatch(/none\.json.*no such file/);
  expect((await failureOf(readTableFile(at(".")))).message).toMatch(/is a folder/);
  expect((await failureOf(writeWeightedFile(at("none/out.csv"), survey, [2]))).message).toMatch(
    /out\.csv.*no such file/,
  );
});

test("a stream too large to hold in memory can be read again in full", async () => {
  async function* stream() {
    for (let k = 0; k < 70; k++) yield Buffer.alloc(2 ** 20, k);
  }
  const source = await spool(stream());
  const bytes = await readBytes({ name: "", ...source });
  const lasts = Array.from({ length: bytes.length / 2 ** 20 }, (_, k) => bytes[(k + 1) * 2 ** 20 - 1]);
  expect(lasts).toEqual(Array.from({ length: 70 }, (_, k) => k));
});
