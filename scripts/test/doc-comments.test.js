// Runs the examples in doc comments. A line that ends `console.log(...); // text` must print that text.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { publicPackages } from "../packages.js";
import { entryPoints, hasDocComment, hasExample, isCallable } from "./exported-declarations.js";
import { execute, scratchFolder } from "./run-example.js";

const exported = entryPoints.flatMap(({ exports }) => exports.map(({ symbol }) => symbol));
const namesOf = (symbols) => [...new Set(symbols.map(({ name }) => name))];

function examplesIn(file) {
  const text = fs.readFileSync(file, "utf8");
  return [...text.matchAll(/@example[^`]*```\w*\n([^]*?)^ *\* ```/gm)].map(([, code]) =>
    code.replace(/^ *\* ?/gm, ""),
  );
}

const examples = publicPackages.flatMap(({ name, folder }) =>
  fs
    .readdirSync(path.join(folder, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      examplesIn(path.join(folder, "src", file)).map((code, k) => [k + 1, path.join(name, file), code]),
    ),
);

test("every export has a doc comment", () => {
  expect(namesOf(exported.filter((symbol) => !hasDocComment(symbol)))).toEqual([]);
});

test("every public function and class has an example", () => {
  expect(namesOf(exported.filter((symbol) => isCallable(symbol) && !hasExample(symbol)))).toEqual([]);
});

test.each(examples)("example %i in %s prints what it says", (_, __, code) => {
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, text]) => text);
  const { status, printed } = execute({ language: "js", code }, scratchFolder());
  expect(status, printed).toBe(0);
  expect(printed.trimEnd().split("\n")).toEqual(promised);
});
