// Files that import one another, even for a type or by `import()`, cannot be read or changed one at a time.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../workspace.js";

/** Each source file in a folder, with the files of that folder that it imports. Names have no extension. */
function importsIn(folder) {
  const bare = (file) => file.replace(/\.(tsx?|js)$/, "");
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  return new Map(
    files.map((file) => [
      bare(file),
      ts
        .preProcessFile(fs.readFileSync(path.join(folder, file), "utf8"))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => bare(path.join(path.dirname(file), fileName))),
    ]),
  );
}

function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    else if (!done.has(file)) {
      for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test("a circle is found, and two ways to one file are not a circle", () => {
  const diamond = { a: ["b", "c"], b: ["d"], c: ["d"] };
  expect(circlesIn(new Map(Object.entries(diamond)))).toEqual([]);
  expect(circlesIn(new Map(Object.entries({ ...diamond, d: ["b"] })))).toEqual(["b -> d -> b"]);
});

const workspaces = ["packages", "apps"].flatMap((parent) =>
  fs.readdirSync(path.join(root, parent)).map((name) => `${parent}/${name}`),
);

test.each(workspaces)("the files of %s import one another in no circle", (folder) => {
  expect(circlesIn(importsIn(path.join(root, folder, "src")))).toEqual([]);
});
