// A reader who has learnt what a type is should be able to count on that in every package.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../workspace.js";

/** Every component calls its own properties this, and no other file sees them. */
const LOCAL_PROPS = /^(?:interface|type) Props\b/;
const DECLARATION = /^(?:export )?(?:abstract )?(?:interface|type|class) (\w+)/gm;

/** Each name that more than one of the files declares as a type or a class, with those files. */
function repeatedNames(texts) {
  const places = new Map();
  for (const [file, text] of Object.entries(texts))
    for (const [declaration, name] of text.matchAll(DECLARATION))
      if (!LOCAL_PROPS.test(declaration)) places.set(name, [...(places.get(name) ?? []), file]);
  return [...places]
    .filter(([, files]) => files.length > 1)
    .map(([name, files]) => `${name}: ${files.join(", ")}`);
}

test("a repeated name is found, unless it is a component's own Props", () => {
  const a = "interface Props {}\nexport interface Step {}\ntype Term = string;";
  const b = "type Props = object;\nclass Step {}\nimport type { Term } from './a.js';";
  expect(repeatedNames({ a, b })).toEqual(["Step: a, b"]);
});

test("no two types have one name", () => {
  const files = ["packages", "apps"]
    .flatMap((parent) => fs.readdirSync(path.join(root, parent)).map((name) => `${parent}/${name}/src`))
    .flatMap((folder) =>
      fs.readdirSync(path.join(root, folder), { recursive: true }).map((file) => path.join(folder, file)),
    )
    .filter((file) => /\.tsx?$/.test(file));
  const texts = Object.fromEntries(
    files.map((file) => [file, fs.readFileSync(path.join(root, file), "utf8")]),
  );
  expect(Object.keys(texts).length).toBeGreaterThan(100);
  expect(repeatedNames(texts)).toEqual([]);
});
