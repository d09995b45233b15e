// An `internal` entry point may change in any release, so only the exact version that was built against is safe.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { publicPackages } from "../packages.js";

test.each(publicPackages)("$name pins each sibling whose internals it uses", ({ folder, manifest }) => {
  const sources = fs
    .readdirSync(path.join(folder, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"));
  const text = sources.map((file) => fs.readFileSync(path.join(folder, "src", file), "utf8")).join("\n");
  const used = new Set(Array.from(text.matchAll(/"(@w\/[\w-]+)\/internal/g), ([, name]) => name));
  expect([...used].filter((name) => manifest.dependencies[name] !== "workspace:*")).toEqual([]);
});
